package org.fepls.cli.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.delivery.MuteTopic;
import org.fepls.display.Target;
import org.fepls.display.Text;
import org.fepls.local.process.Resources;
import org.fepls.schemas.internal.UsageException;
import org.fepls.setup.DeliveryConfig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "mute",
        description = "Keep every watch silent about some pairs or books for a time, or list the mutes.",
        footer = "  fepls mute DOGEUSD --for 2h")
public final class MuteCommand extends ConfiguredCommand {
    @Parameters(paramLabel = "PAIR", description = "A pair, or a pattern such as 'DOGE*'.")
    private List<String> pairs = new ArrayList<>();

    @Option(names = "--book", paramLabel = "NAME", description = "A book; repeat it for more.")
    private List<String> books = new ArrayList<>();

    @Option(names = "--for", paramLabel = "TIME", description = "How long, such as 30m, 2h or 3d.")
    private @Nullable String span;

    @Option(names = "--off", description = "End the mute now.")
    private boolean ends;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        List<Target> names = UsageException.checked(() -> Stream.concat(
                        pairs.stream().map(DeliveryConfig::pairName).map(Target::pair),
                        books.stream().map(Target::book))
                .toList());
        if (names.isEmpty() ? ends || span != null : ends == (span != null)) {
            throw new UsageException("Name a pair or a --book, and give either --for TIME or --off.");
        }
        Duration time = UsageException.checked(() -> span == null ? Duration.ZERO : MuteTopic.span(span));
        MuteTopic mutes =
                new MuteTopic(clusterOptions.over(readConfig()).connect(), line -> out().println(Text.plain(line)));
        mutes.mute(names, time);
        mutes.list();
    }
}
