package org.fepls.cli.command;

import java.util.LinkedHashSet;
import java.util.Set;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.display.Text;
import org.fepls.local.process.Resources;
import org.fepls.producer.internal.Repairs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "forget",
        description = "Remove symbols with all that was learned of them. Stop their producers first.",
        footer = "  fepls forget ESZ4 ESH5")
public final class ForgetCommand extends ConfiguredCommand {
    @Parameters(arity = "1..*", paramLabel = "SYMBOL", description = "As it was published.")
    private Set<String> symbols = new LinkedHashSet<>();

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        resources.add(new Repairs(clusterOptions.over(readConfig()).connect())).forget(symbols);
        out().println("Told the app to forget " + Text.count(symbols.size(), "symbol") + ".");
    }
}
