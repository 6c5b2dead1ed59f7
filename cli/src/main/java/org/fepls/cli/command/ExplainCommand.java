package org.fepls.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.local.process.Resources;
import org.fepls.report.explain.Inquiry;
import org.fepls.report.explain.Question;
import org.fepls.schemas.internal.lookup.PublishedRecords;
import org.fepls.schemas.kafka.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        description = "Say why an alert fired, or where the bounds of a pair or a book stood at some time.",
        footer = {"  fepls explain BTCUSD/fall/2018-11-14/0.995", "  fepls explain BTCUSD 2018-11-14 16:40"})
public final class ExplainCommand extends ConfiguredCommand {
    @Parameters(index = "0", paramLabel = "ALERT-ID|NAME", description = "An alert's id, or a pair or a book.")
    private String subject = "";

    @Parameters(
            index = "1..*",
            paramLabel = "TIME",
            description = "After a name: a date, or a date and a time, which is in UTC unless it has an offset.")
    private List<String> time = new ArrayList<>();

    @Option(
            names = "--measure",
            paramLabel = "NAME",
            split = ",",
            description = "Explain only this measure of a pair. Repeat it for more.")
    private List<String> measures = new ArrayList<>();

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        Question question = Question.parse(subject, String.join(" ", time), measures);
        Cluster cluster = clusterOptions.over(readConfig()).cluster();
        new Inquiry(new PublishedRecords(cluster), out()).answer(question);
    }
}
