package org.fepls.producer.internal.splits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Split;
import org.fepls.producer.Bar;
import org.fepls.producer.Returns;
import org.fepls.producer.Splits;
import org.fepls.producer.Trouble;
import org.fepls.producer.Troubles;
import org.fepls.producer.file.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SplitFileTest {
    private static final Instant FRIDAY = Instant.parse("2020-08-28T19:59:00Z");
    private static final Instant MIDNIGHT = Instant.parse("2020-08-31T00:00:00Z");
    private static final Instant MONDAY = Instant.parse("2020-08-31T13:30:00Z");
    private static final String FOUR_FOR_ONE = "time,symbol,ratio\n2020-08-31,ACME,4";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                FOUR_FOR_ONE,
                FOUR_FOR_ONE + "\n2020-08-31,ACME,4:1\n2014-06-09,ACME,7\n2020-08-31,OTHER,5",
                "Splits\nTicker;Ex-Date;Pay date;Split ratio\nａcme.;31.08.2020;28.08.2020;4-for-1",
                "execution_date,split_from,split_to,ticker\n2020-08-31,1,4,ACME",
                "Date,Dividends,Stock Splits\n2020-08-07,0.82,0.0\n2020-08-31,0.0,4.0",
                "date,symbol,action,value\n8/31/2020,ACME,Stock Split,4/1\n8/7/2020,ACME,Dividend,0.82"
            })
    void shouldTakeASplitOutOfTheGap(String list) throws IOException {
        MinuteReturn open = opening(read(list), 102);

        assertThat(open.getGapReturn()).isCloseTo(Math.log(1.02), within(1e-12));
        assertThat(open.getSplit()).isEqualTo(new Split(MIDNIGHT, 4.0));
        assertThat(open.getClose()).isEqualTo(102);
    }

    @Test
    void shouldPayADividendOnEachNewShare() throws IOException {
        Splits splits = read("time,symbol,ratio,dividend\n2020-08-31,ACME,,2\n2020-08-31,ACME,4,");

        assertThat(opening(splits, 98).getGapReturn()).isCloseTo(0, within(1e-12));
    }

    @Test
    void shouldLeaveACrashOnTheDayOfASplit() throws IOException {
        assertThat(opening(read(FOUR_FOR_ONE), 60).getGapReturn()).isCloseTo(Math.log(0.6), within(1e-12));
    }

    @Test
    void shouldNotAdjustPricesTwice() throws IOException {
        Splits splits = read(FOUR_FOR_ONE);
        MinuteReturn open = opening(splits, 404);

        assertThat(open.getGapReturn()).isCloseTo(Math.log(1.01), within(1e-12));
        assertThat(open.getSplit()).isNull();
        assertThat(remarks(splits, 404)).singleElement().asString().contains("the prices do not show");
    }

    @Test
    void shouldWaitForTheOpenWhereTheNightIsFilledIn() throws IOException {
        Splits splits = read(FOUR_FOR_ONE);
        Returns returns = new Returns();
        for (Instant minute = FRIDAY; minute.isBefore(MONDAY); minute = minute.plusSeconds(60)) {
            returns.next(new Bar("ACME", minute, 400).with(splits));
        }

        assertThat(returns.next(new Bar("ACME", MONDAY, 100).with(splits)).getGapReturn())
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void shouldNameOnlyAGapNearACommonRatioThatIsNotListed() throws IOException {
        assertThat(remarks(Splits.NONE, 102)).singleElement().asString().contains("1 likely split", "4-for-1");
        assertThat(remarks(Splits.NONE, 268)).singleElement().asString().contains("3-for-2");
        assertThat(remarks(Splits.NONE, 4100)).singleElement().asString().contains("1-for-10");
        assertThat(remarks(Splits.NONE, 240)).isEmpty();
        assertThat(remarks(read(FOUR_FOR_ONE), 102)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2020-08-31,ACME,-4|not negative",
                "2020-08-31,ACME,4:0|is no split",
                "2020-08-31,ACME,|neither a ratio",
                "2020-08-31,ACME,5|another split",
                "soon,ACME,4|not a time"
            })
    void shouldRefuseAFaultyRow(String row, String cause) {
        assertThatThrownBy(() -> read(FOUR_FOR_ONE + "\n" + row)).hasMessageContainingAll("line 3", cause);
    }

    private Splits read(String list) throws IOException {
        return SplitFile.read(Files.writeString(folder.resolve("ACME.csv"), list), Hints.ofSymbol(null), remark -> {});
    }

    /** Returns Monday's first record, from a publisher that has restarted since a close at 400. */
    private static MinuteReturn opening(Splits splits, double price) {
        Returns friday = new Returns();
        friday.next(new Bar("ACME", FRIDAY, 400).with(splits));
        Returns monday = new Returns();
        monday.resumeFrom(friday.position("ACME").orElseThrow());
        return monday.next(new Bar("ACME", MONDAY, price).with(splits));
    }

    private static List<String> remarks(Splits splits, double opening) {
        Troubles troubles = new Troubles();
        troubles.add(new Bar("ACME", FRIDAY, 400).with(splits));
        troubles.add(new Bar("ACME", MONDAY, opening).with(splits));
        return troubles.found().stream().map(Trouble::remark).toList();
    }
}
