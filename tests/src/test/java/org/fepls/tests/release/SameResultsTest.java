package org.fepls.tests.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.RealData;
import org.fepls.tests.support.Release;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On real markets, today's results of {@code jump} are those of each release byte for byte. */
@Tag("full")
class SameResultsTest {
    @TempDir
    static Path folder;

    @Test
    void shouldWriteTheResultsOfTheFirstRelease() throws IOException {
        Tables.assertSameResults(current(), released(Release.FIRST));
    }

    @Test
    void shouldWriteTheResultsOfTheLatestRelease() throws IOException {
        Path released = released(Release.LATEST);

        Tables.assertSameResults(current(), released);
        for (String measure : LaterMeasures.FOLDERS) {
            LaterMeasures.assertSamePeriods(measure, current(), released);
        }
    }

    /**
     * That release shifted a pair's refits by a hash of its name and measure, which for these names is 0. It
     * did not widen {@code fall} in a run of breaches.
     */
    @ParameterizedTest
    @CsvSource({"fall, AEQBCFZF", "rise, ATUPRDFX", "hour-jump, ABUBTUBE"})
    void shouldGiveTheLatestReleasesBoundsWhereItRefittedAtTheSameTimes(String measure, String symbol)
            throws IOException {
        List<Object> backtest =
                List.of("backtest", RealData.markets("SPXUSD").get(0), "--symbol", symbol, "--measure", measure);
        Path ours = folder.resolve(symbol);
        Path theirs = folder.resolve(symbol + "-released");

        Cli.succeed(backtest, "--out", ours);
        Release.build(Release.LATEST, folder).succeed(folder, backtest, "--out", theirs);

        if (measure.equals("fall")) {
            LaterMeasures.assertFallWidenedInRunsAlone(ours, theirs);
        } else {
            LaterMeasures.assertBoundsWithin(1e-6, measure, ours, theirs);
        }
    }

    @Test
    void shouldWriteTheResultsOfEachReleaseWithThePapersModel() throws IOException {
        Path paper = folder.resolve("paper");
        Cli.succeed("backtest", RealData.allMarkets(), "--model", "paper", "--measure", "jump", "--out", paper);

        Tables.assertSameResults(paper, released(Release.FIRST, "--model", "paper"));
        Tables.assertSameResults(paper, released(Release.LATEST, "--model", "paper", "--measure", "jump"));
    }

    @Test
    void shouldWriteTheSameThroughKafka() throws IOException {
        Path replayed = folder.resolve("replayed");
        Cli.succeed("replay", RealData.allMarkets(), "--out", replayed);

        Tables.assertSameResults(replayed, current());
        for (String measure : LaterMeasures.FOLDERS) {
            Tables.assertSameResults(replayed.resolve(measure), current().resolve(measure));
        }
    }

    /** Returns the folder of today's backtest with the default settings, which the tests share. */
    private static synchronized Path current() {
        Path out = folder.resolve("current");
        if (!Files.exists(out)) {
            Cli.succeed("backtest", RealData.allMarkets(), "--out", out);
        }
        return out;
    }

    private static Path released(String version, String... options) throws IOException {
        Path out = Files.createTempDirectory(folder, version);
        Release.build(version, folder)
                .succeed(folder, "backtest", RealData.allMarkets(), List.of(options), "--out", out);
        return out;
    }
}
