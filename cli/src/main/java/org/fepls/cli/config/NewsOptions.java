package org.fepls.cli.config;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Optional;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.internal.field.ZoneNames;
import org.fepls.producer.internal.news.FollowedSchedule;
import org.fepls.producer.internal.news.ScheduleFile;
import org.fepls.schemas.internal.UsageException;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The calendar of scheduled news. */
final class NewsOptions {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description = "Scheduled news that the bounds allow for: a table of time, kind and optionally symbols.")
    private @Nullable Path file;

    @Option(
            names = "--events-zone",
            paramLabel = "ZONE",
            description = "The zone of its times that have none (default: that of --zone, or UTC).")
    private @Nullable String zone;

    Optional<FollowedSchedule> open(Config settings) {
        Config config = settings.with(Setting.EVENTS, file).with(Setting.EVENTS_ZONE, zone);
        return config.value(Setting.EVENTS, Path::of).map(path -> {
            CommandLine line = requireNonNull(command).commandLine();
            ZoneId given = config.text(Setting.EVENTS_ZONE)
                    .or(() -> Optional.ofNullable(line.getParseResult().<String>matchedOptionValue("--zone", null)))
                    .map(name -> ZoneNames.of(name, null)
                            .orElseThrow(() -> new UsageException("There is no zone '" + name
                                    + "'. Give a place such as America/New_York, or a fixed offset such as +05:30.")))
                    .orElse(null);
            DateOrder dateOrder = line.getParseResult().matchedOptionValue("--date-order", null);
            return new FollowedSchedule(new ScheduleFile(path, given, dateOrder), Remarker.of(command)::remark);
        });
    }
}
