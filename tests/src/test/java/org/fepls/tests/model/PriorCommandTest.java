package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fepls.estimator.internal.Prior;
import org.fepls.schemas.Measure;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriorCommandTest {
    @TempDir
    private Path folder;

    @Test
    void shouldPrintSettingsThatANewSymbolStartsFrom() throws IOException {
        String settings = Cli.succeed("prior", prices("OLD", 90)).out();
        Path config = Files.writeString(folder.resolve("fepls.conf"), settings);
        Path young = prices("NEW", 7);

        Cli.succeed("backtest", young, "--out", folder.resolve("own"), "--config", config);
        Cli.succeed("backtest", young, "--out", folder.resolve("built-in"));

        assertThat(Measure.values()).allMatch(measure -> settings.contains("prior." + measure.label() + " = "));
        Prior own = Config.read(config, Map.of())
                .family(Setting.PRIOR, Prior::parse)
                .get("fall");
        assertThat(shortfallRatio("own"))
                .isCloseTo(1 / (1 - own.tailIndex()), within(1e-9))
                .isNotCloseTo(shortfallRatio("built-in"), within(1e-3));
    }

    @Test
    void shouldLeaveOutTheMeasuresThatHaveTooLittleHistory() throws IOException {
        assertThat(Cli.succeed("prior", prices("A", 20)).out())
                .contains("prior.hour-jump = ", "# Too little history for fall")
                .doesNotContain("prior.fall");
    }

    @Test
    void shouldSayHowMuchHistoryItTakes() throws IOException {
        Cli.Result result = Cli.run("prior", prices("A", 3));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("2 usable days", "about 80");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"prior.fall = 0.4, 0.5 | line 1: a prior is three numbers", "prior.drop = 0.4, 0.5, 0.3 | drop"})
    void shouldNameAWrongSetting(String line, String message) throws IOException {
        Cli.Result result =
                Cli.run("backtest", prices("A", 1), "--config", Files.writeString(folder.resolve("fepls.conf"), line));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }

    private Path prices(String symbol, int days) throws IOException {
        return Tables.priceFile(folder.resolve(symbol + ".csv"), Tables.bars(symbol, days));
    }

    private double shortfallRatio(String run) throws IOException {
        NamedCsvRecord row =
                Tables.rows(folder.resolve(run).resolve("fall/forecasts.csv")).get(0);
        return Double.parseDouble(row.getField("es")) / Double.parseDouble(row.getField("var"));
    }
}
