package org.fepls.cli.command;

import org.fepls.cli.config.ClusterConfig;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.Config;
import org.fepls.cli.config.RuleOptions;
import org.fepls.display.Text;
import org.fepls.health.audit.Checkup;
import org.fepls.local.process.Resources;
import org.fepls.schemas.internal.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "doctor",
        description =
                "Check Kafka, the account's rights and the registry, and list the topics and ACLs to ask for. It changes nothing.",
        footer = "  fepls doctor --config fepls.conf")
public final class DoctorCommand extends ConfiguredCommand {
    @Mixin
    private RuleOptions ruleOptions;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        Config file = readConfig();
        ClusterConfig config = clusterOptions.over(file);
        Checkup checkup = Checkup.of(
                config.cluster(),
                config.layout(),
                ruleOptions.rules(file).measures().monitored());
        checkup.lines().forEach(line -> out().println(Text.plain(line)));
        if (!checkup.isFit()) {
            throw new UsageException("`fepls run` cannot work until the problems above are mended.");
        }
    }
}
