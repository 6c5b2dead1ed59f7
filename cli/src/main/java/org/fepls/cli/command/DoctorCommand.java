package org.fepls.cli.command;

import java.util.List;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.display.Text;
import org.fepls.health.audit.Checkup;
import org.fepls.local.process.Resources;
import org.fepls.schemas.internal.UsageException;
import org.fepls.setup.ClusterConfig;
import org.fepls.setup.Config;
import org.fepls.setup.DeliveryConfig;
import org.fepls.stream.Rules;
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
        Rules rules = ruleOptions.rules(file);
        List<String> flaws = DeliveryConfig.destinations(file).flaws(DeliveryConfig.monitored(rules));
        Checkup checkup = Checkup.of(
                        config.cluster(), config.layout(), rules.measures().monitored())
                .withWarnings(flaws);
        checkup.lines().forEach(line -> out().println(Text.plain(line)));
        if (!checkup.isFit()) {
            throw new UsageException("`fepls run` cannot work until the problems above are mended.");
        }
    }
}
