package org.fepls.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.RealData;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateTest {
    @TempDir
    Path folder;

    @Test
    @Tag("full")
    void shouldMatchTheReferenceCosines() throws IOException {
        List<NamedCsvRecord> expected = Tables.rows(RealData.file("reference/simulation.expected.csv"));

        Cli.succeed("simulate", "--out", folder);

        assertThat(Tables.rows(folder.resolve("cosines.csv"))).zipSatisfy(expected, (row, reference) -> {
            assertThat(row.getHeader()).isEqualTo(reference.getHeader());
            assertThat(row.getFields().subList(0, 4))
                    .isEqualTo(reference.getFields().subList(0, 4));
            double error = Math.hypot(number(row, "standard_error"), number(reference, "standard_error"));
            assertThat(number(row, "cosine"))
                    .isCloseTo(number(reference, "cosine"), within(Math.max(4 * error, 0.002)));
        });
    }

    @Test
    void shouldLoseTheDirectionToTheNoiseMeanUnlessItCentres() throws IOException {
        Cli.succeed("simulate", "--repetitions", 5, "--out", folder);

        List<NamedCsvRecord> rows = Tables.rows(folder.resolve("cosines.csv"));
        assertThat(rows).hasSize(27);
        assertThat(rows.get(0).getFields()).startsWith("1", "0.3333", "200", "none");
        assertThat(number(rows.get(0), "cosine")).isLessThan(0.1);
        assertThat(number(rows.get(1), "cosine")).isGreaterThan(0.99);
        assertThat(number(rows.get(2), "cosine")).isGreaterThan(0.99);
        assertThat(Tables.rows(folder.resolve("cosines-whitened.csv"))).zipSatisfy(rows, (variant, paper) -> {
            assertThat(variant.getFields().subList(0, 4))
                    .isEqualTo(paper.getFields().subList(0, 4));
            assertThat(number(variant, "cosine")).isNotEqualTo(number(paper, "cosine"));
        });
        assertThat(Tables.rows(folder.resolve("cosines-by-k.csv"))).hasSize(27 * 3 * 250);
        assertThat(folder.resolve("report.html")).content(UTF_8).contains("\"τ = 0\"", "\"τ = -2 *\"");
    }

    @Test
    void shouldRunTheOneSettingThatItIsGiven() throws IOException {
        Cli.Result result = Cli.succeed(
                "simulate",
                "--repetitions",
                2,
                "--points",
                11,
                "--noise-mean",
                -3,
                "--centre",
                "mean",
                "--rho",
                "-2gamma",
                "--out",
                folder);

        assertThat(result.out()).contains("γ = 0.9, ρ = -1.8", "our variant and not the paper's");
        assertThat(Tables.rows(folder.resolve("directions.csv")))
                .hasSize(9 * 11)
                .allSatisfy(row -> assertThat(row.getFields().subList(2, 4)).containsExactly("-3", "mean"));
    }

    @ParameterizedTest
    @CsvSource({
        "--rho, 0.5, -10 to -0.1",
        "--rho, x, not a number",
        "--points, 99999, 4 to 2001",
        "--noise-mean, NaN, 1e9"
    })
    void shouldNameAWrongOption(String option, String value, String message) {
        Cli.Result result = Cli.run("simulate", option, value);

        assertThat(result.err()).contains(message).hasLineCount(1);
        assertThat(result.status()).isEqualTo(2);
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
