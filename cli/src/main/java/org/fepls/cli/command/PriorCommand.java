package org.fepls.cli.command;

import org.fepls.cli.config.InputOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.local.process.ProgressDisplay;
import org.fepls.local.process.Resources;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.report.prior.PriorStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "prior",
        description = "Estimate from long price files the priors that new symbols start from, as settings.",
        footer = "  fepls prior BTCUSD.csv.gz ETHUSD.csv.gz > priors.conf")
public final class PriorCommand extends ConfiguredCommand {
    @Mixin
    private InputOptions input;

    @Override
    void run(Resources resources) {
        PriorStudy study = new PriorStudy(RuleOptions.ofAllMeasures(readConfig()));
        Prices prices = resources.add(input.open());
        try (ProgressDisplay unused = new ProgressDisplay("Reading", prices::progress)) {
            Returns.forEach(prices, (bar, minute) -> study.accept(minute));
        }
        out().println(study.settings());
    }
}
