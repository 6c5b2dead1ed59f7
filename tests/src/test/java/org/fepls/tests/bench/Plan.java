package org.fepls.tests.bench;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** How much to measure, and with which settings. */
final class Plan {
    @Option(
            names = "--smoke",
            description = "Use tiny sizes, to check that each benchmark runs. The figures mean nothing.")
    private boolean smoke;

    @Option(names = "--rounds", paramLabel = "N", description = "Rounds of each benchmark (default: 3 to 9).")
    private Integer rounds;

    @Option(
            names = "--length",
            paramLabel = "FACTOR",
            description = "Length of a round on Kafka, as a multiple of the usual (default: 1).")
    private double length = 1;

    @Option(
            names = "--release",
            description = "Time the latest release in turn with today's code, in the throughputs and backtest.")
    private boolean release;

    @Option(
            names = "--setting",
            paramLabel = "KEY=VALUE",
            description = "A setting for today's run and backtest. Repeat it for more.")
    private List<String> settings = new ArrayList<>();

    /** Returns the real size, or the tiny one in a smoke run. */
    int size(int real, int tiny) {
        return smoke ? tiny : real;
    }

    /** Returns the days or minutes of a round, which are never fewer than in a smoke run. */
    int length(int usual, int tiny) {
        return size(Math.max(tiny, (int) Math.round(length * usual)), tiny);
    }

    int rounds(int usual) {
        return rounds != null ? Math.max(1, rounds) : size(usual, 1);
    }

    boolean comparesWithRelease() {
        return release;
    }

    List<String> settings() {
        return settings;
    }
}
