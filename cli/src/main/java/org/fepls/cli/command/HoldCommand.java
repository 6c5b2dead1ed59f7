package org.fepls.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.fepls.avro.Holdings;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.local.process.Resources;
import org.fepls.producer.internal.Published;
import org.fepls.producer.internal.book.BookFile;
import org.fepls.producer.internal.book.HoldingsPublisher;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.setup.ClusterConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "hold",
        description = "Publish holdings: start a book, or trade in one.",
        footer = "  fepls hold books.csv --bootstrap localhost:9092 --registry http://localhost:8081")
public final class HoldCommand extends ConfiguredCommand {
    @Parameters(paramLabel = "FILE", description = "A table of book, symbol, and quantity or value.")
    private Path file = Path.of("");

    @Option(names = "--replace", description = "Close what the file's books hold besides.")
    private boolean replacesAll;

    @Option(names = "--before-prices", description = "Also take symbols that have had no price yet.")
    private boolean isAhead;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        BookFile books = BookFile.read(file, null, this::remark);
        ClusterConfig config = clusterOptions.over(readConfig());
        Cluster cluster = config.connect();
        Set<String> known = Published.symbols(cluster);
        List<Holdings> changes = isAhead ? books.changesAheadOf(known, this::remark) : books.changes(known, null);
        TopicSetup.prepareBooks(cluster, config.layout(), true);
        out().println(new HoldingsPublisher(cluster).publish(changes, replacesAll));
    }
}
