package org.fepls.producer.internal.news;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fepls.producer.InputException;
import org.fepls.producer.file.DateOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleFileTest {
    private static final Instant PAYROLLS = Instant.parse("2024-03-15T12:30:00Z");
    private static final String CLEAN = "time,kind\n2024-03-15T12:30:00Z,US jobs\n";

    private final List<String> remarks = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "2024-03-15T12:30:00Z,US jobs",
                "kind;time\r\n\"US jobs\";15.03.2024 13:30 +01:00\r\n",
                "My calendar\n# as of 2024-01-01\nDate\tTime\tEvent\n03/15/2024\t8:30am ET\tUS  jobs\n",
                "Date,Time (ET),Currency,Event,Actual\n\"Fri Mar 15, 2024\",8:30 AM,USD,US jobs,2.5\n",
                "date|time|zone|kind\n2024-03-15|21:30|Asia/Tokyo|US jobs\n",
                "date,time,timezone,kind\n20240315,1430,UTC+2,US jobs\n",
                ",time_utc,kind,symbols\n0,2024-03-15 12:30:00,US jobs,\n",
                "time,kind\n1710505800,US jobs\ntime,kind\n1710505800,us JOBS\n",
                "id,type,event,time\n45001,data,US jobs,2024-03-15T08:30:00-04:00\n"
            })
    void shouldReadAnyLayoutAlike(String text) throws IOException {
        assertThat(kindsAtPayrolls(read(text), "A")).containsExactly("US jobs");
        assertThat(remarks).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-8"})
    void shouldReadAnyUnicodeEncoding(String charset) throws IOException {
        Path path = Files.writeString(
                folder.resolve("news.txt"), CLEAN.replace("US jobs", "Zölle"), Charset.forName(charset));

        assertThat(kindsAtPayrolls(new ScheduleFile(path, null).read(remarks::add), "A"))
                .containsExactly("Zölle");
    }

    @Test
    void shouldNotTakeTheLettersOfAStampForACountry() throws IOException {
        assertThat(kindsAtPayrolls(read("time,kind\n" + PAYROLLS + ",us-payrolls\n"), "EURUSD"))
                .containsExactly("us-payrolls");
    }

    @Test
    void shouldSayWhatItAssumedAndLeftOut() throws IOException {
        Path path = write("date,time,kind\n2024-03-14,All Day,holiday\n2024-03-15,08:30,US jobs\n");

        Schedule schedule = new ScheduleFile(path, ZoneId.of("America/New_York")).read(remarks::add);

        assertThat(kindsAtPayrolls(schedule, "A")).containsExactly("US jobs");
        assertThat(String.join("\n", remarks)).contains("read as America/New_York", "left out 1 release", "line 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
 Title,Country,Date,Time,Impact
 Summit,ALL,03-15-2024,Day 1,High
 Dairy,NZD,03-15-2024,12:30pm,High
 Stocks,USD,03-15-2024,12:30pm,Low
 Loans,USD,03-15-2024,Feb Data,High
 Jobs,USD,03-15-2024,12:30pm,High
 """, """
 2024-03-15,All Day,USD,Non-Economic,Holiday,
 2024-03-15,12:30,NZD,High Impact Expected,Dairy,1%
 ,,USD,Low Impact Expected,Stocks,2
 ,,USD,Medium Impact Expected,Jobs,200K
 """, """
 id,date,time,zone,currency,importance,event
 1,15/03/2024,12:30,new zealand,NZD,high,Dairy
 2,15/03/2024,12:30,united states,USD,low,Stocks
 3,15/03/2024,12:30,united states,USD,high,Jobs  (Feb)
 """, """
 time;country;importance;name
 2024-03-15 All Day;US;3;Summit
 2024-03-15 12:30;New Zealand;3;Dairy
 2024-03-15 12:30;US;1;Stocks
 2024-03-15 12:30;Germany;2;Jobs
 """})
    void shouldKeepOfADownloadWhatMattersToThePair(String text) throws IOException {
        assertThat(kindsAtPayrolls(read(text), "EURUSD")).containsExactly("Jobs");
    }

    @ParameterizedTest
    @CsvSource({
        "EUR/GBP, EUR CPI",
        "nzdjpy.m, Dairy",
        "BTCUSDT, USD CPI",
        "XAU_USD, USD CPI",
        "USDTHB, USD CPI",
        "EURUSD=X, USD CPI;EUR CPI",
        "AMD, USD CPI;EUR CPI;Dairy"
    })
    void shouldTellASymbolsCurrenciesByItsName(String symbol, String kinds) throws IOException {
        Schedule schedule = read("""
   time,currency,impact,event
   2024-03-15T12:30Z,EUR,medium,CPI
   2024-03-15T12:30Z,USD,high,CPI
   2024-03-15T12:30:30Z,NZD,medium,Dairy
   """);

        assertThat(kindsAtPayrolls(schedule, symbol)).containsExactly(kinds.split(";"));
    }

    @Test
    void shouldReadDatesInTheOrderGiven() throws IOException {
        Schedule schedule =
                new ScheduleFile(write("date,time,kind\n10-01-2019,2pm,ISM\n"), null, DateOrder.MDY).read(remarks::add);

        Instant release = Instant.parse("2019-10-01T14:00:00Z");
        assertThat(schedule.kindsIn("A", release, release.plusSeconds(60))).containsExactly("ISM");
    }

    @Test
    void shouldGiveEachSymbolItsOwnReleasesWithinThePeriod() throws IOException {
        Schedule schedule = read("""
                time,kind,symbols
                2024-03-15T12:30Z,quoted,"A, b"
                2024-03-15T12:30Z,bare,B,C
                2024-03-15T12:30Z,spaced,Ａ C.
                2024-03-15T12:30Z,for all
                2024-03-15T12:31Z,later
                2024-03-15T12:29Z,earlier
                """);

        assertThat(kindsAtPayrolls(schedule, "A")).containsExactly("for all", "quoted", "spaced");
        assertThat(kindsAtPayrolls(schedule, "B")).containsExactly("bare", "for all", "quoted");
        assertThat(kindsAtPayrolls(schedule, "c")).containsExactly("bare", "for all", "spaced");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "2024-03-15T12:30Z,a\\n2024-03-1x,b | line 3: '2024-03-1x' is not a time",
                "2024-02-30T12:30Z,a\\n2024-03-15T12:30Z,b | line 2: '2024-02-30T12:30Z' is not a time",
                "2024-03-15,a | line 2: the release has no time of day",
                "2024-03-15T12:30Z, | line 2: the release has no kind",
                "2024-03-15 12:30 CST,a | the zone 'CST' is unknown",
                "03/04/2024 12:30,a | whether the day or the month comes first",
                "soon,a | no row has a time"
            })
    void shouldNameThePlaceAndTheCauseOfAFault(String rows, String message) {
        assertThatThrownBy(() -> read("time,kind\n" + rows.replace("\\n", "\n")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void shouldRefuseMoreKindsThanTheLimit() {
        String rows = IntStream.range(0, 2001)
                .mapToObj(kind -> "2024-03-15T12:30Z,k" + kind)
                .collect(Collectors.joining("\n"));

        assertThatThrownBy(() -> read(rows)).hasMessageContaining("at most 2,000 kinds");
    }

    @Test
    void shouldTakeUpAChangedFileOnceItStandsStill() throws IOException {
        try (FollowedSchedule followed = follow()) {
            write(CLEAN + "2024-03-15T12:30:00Z,speech\n");
            followed.look(PAYROLLS);
            assertThat(kindsAtPayrolls(followed.current(), "A")).containsExactly("US jobs");

            followed.look(PAYROLLS);
            assertThat(kindsAtPayrolls(followed.current(), "A")).containsExactly("US jobs", "speech");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "time,kind\n", "time,kind\n2024-03-15T12:", "time,kind\n2024-03-15T12:30:00Z,US j"})
    void shouldKeepTheLastGoodCalendarAndWarnOnce(String halfWritten) throws IOException {
        try (FollowedSchedule followed = follow()) {
            write(halfWritten);
            IntStream.range(0, 4).forEach(look -> followed.look(PAYROLLS));

            assertThat(kindsAtPayrolls(followed.current(), "A")).containsExactly("US jobs");
            assertThat(remarks).singleElement().asString().startsWith("Keeping the last good calendar");
        }
    }

    @Test
    void shouldWarnOnceADayThatTheCalendarHasRunOut() throws IOException {
        try (FollowedSchedule followed = follow()) {
            IntStream.of(0, 1, 2, 24, 25).forEach(hours -> followed.look(PAYROLLS.plus(Duration.ofHours(hours))));

            assertThat(remarks).hasSize(2).allMatch(remark -> remark.contains("has run out"));
        }
    }

    private FollowedSchedule follow() throws IOException {
        return new FollowedSchedule(new ScheduleFile(write(CLEAN), null), remarks::add);
    }

    private Schedule read(String text) throws IOException {
        return new ScheduleFile(write(text), null).read(remarks::add);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("news.csv"), text);
    }

    private static List<String> kindsAtPayrolls(Schedule schedule, String symbol) {
        return schedule.kindsIn(symbol, PAYROLLS, PAYROLLS.plusSeconds(60));
    }
}
