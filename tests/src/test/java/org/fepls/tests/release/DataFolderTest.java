package org.fepls.tests.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.fepls.producer.Bar;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Release;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An upgrade in the middle of a day, with open days, full samples and a cross pair in the stored state. A book that comes with it gets its symbols' history from what the release has published. */
@Tag("full")
class DataFolderTest {
    private static final int DAYS = 200;
    private static final Instant UPGRADE =
            Tables.START.plus(Duration.ofDays(150).plusHours(13));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0.1.0, calibrated", "0.1.0, paper", "0.2.0, calibrated"})
    void shouldCarryOnADataFolderThatTheReleaseWrote(String version, String model) throws IOException {
        Release release = Release.build(version, folder);
        List<String> rules = List.of("--model", model, "--pair", "A", "--pair", "B~A");
        List<Object> replay = List.of("replay", "--data-dir", folder.resolve("data"));
        List<Path> before = files("before", bar -> bar.minute().isBefore(UPGRADE));
        List<Path> after = files("after", bar -> !bar.minute().isBefore(UPGRADE));

        release.succeed(folder, replay, before, rules, "--out", folder.resolve("released"));
        List<Object> books =
                List.of("--books", Files.writeString(folder.resolve("desk.csv"), "symbol,value\nA,1000\nB,-400"));
        try (Child upgraded = Child.fepls(folder, replay, after, rules, books, "--out", folder.resolve("upgraded"))) {
            upgraded.succeed();
        }

        Cli.succeed("backtest", files("whole", bar -> true), rules, books, "--out", folder.resolve("expected"));
        Tables.assertSameResults(folder.resolve("upgraded"), folder.resolve("expected"));
        Tables.assertSameBooks(folder.resolve("upgraded"), folder.resolve("expected"));
        if (!version.equals(Release.FIRST)) {
            // The periods before the upgrade keep the bounds that the release gave them.
            for (String measure : LaterMeasures.FOLDERS) {
                LaterMeasures.assertBoundsWithin(
                        5, measure, folder.resolve("upgraded"), folder.resolve("expected"), folder.resolve("released"));
            }
        }
    }

    private List<Path> files(String name, Predicate<Bar> included) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String symbol : List.of("A", "B")) {
            List<Bar> bars = Tables.bars(symbol, DAYS).stream().filter(included).toList();
            files.add(Tables.priceFile(folder.resolve(name).resolve(symbol + ".csv"), bars));
        }
        return files;
    }
}
