package org.fepls.producer.internal.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.producer.InputException;
import org.fepls.schemas.internal.book.Books;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BookFileTest {
    private static final Set<String> KNOWN = Set.of("BTCUSDT", "ETHUSDT", "ETHBTC", "NIKKEI", "USDJPY");

    @TempDir
    Path folder;

    private final List<String> remarks = new ArrayList<>();

    @Test
    void shouldMakeAChangeOfEachBookAndTime() throws IOException {
        assertThat(read("""
                book,symbol,quantity,value,multiplier,fx,time
                tokyo,NIKKEI,0,,500,1/USDJPY,2024-03-08T13:30:00+09:00
                tokyo,NIKKEI,2,,500,1/USDJPY,
                coins,BTCUSDT,,-1e5,,,2024-03-08
                """))
                .containsExactly(
                        new Holdings(
                                "coins", List.of(value("BTCUSDT", -1e5)), Instant.parse("2024-03-08T00:00:00Z"), false),
                        new Holdings(
                                "tokyo", List.of(new Holding("NIKKEI", 2.0, null, 500.0, "1/USDJPY")), null, false),
                        new Holdings(
                                "tokyo",
                                List.of(new Holding("NIKKEI", 0.0, null, 500.0, "1/USDJPY")),
                                Instant.parse("2024-03-08T04:30:00Z"),
                                false));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "symbol,value\nBTCUSDT,-1500.5\n",
                "\uFEFFPositions at noon\r\n\r\nTicker;Value (USD)\r\nBTCUSDT;-1.500,50\r\n;\r\n",
                "Value\tSYMBOL\n-1500.5\t BTCUSDT \n# checked\n",
                "symbol,value\nBTCUSDT,\"(1,500.50)\"\n",
                "book,symbol,quantity,value,fx,time\ndesk,BTCUSDT,NULL,1500.5-,NaN,NaT\nTotal,,,1500.5-,,\n",
                "symbol,value\nBTCUSDT,\"-$1,500.50\"\nsymbol,value\n"
            })
    void shouldReadAFileAsPeopleSaveItAndNameTheBookAfterIt(String text) throws IOException {
        assertThat(read(text)).containsExactly(new Holdings("desk", List.of(value("BTCUSDT", -1500.5)), null, false));
        assertThat(remarks).isEmpty();
    }

    @Test
    void shouldLetASymbolsOwnRowOutrankAPattern() throws IOException {
        assertThat(read("symbol,value\nETHUSDT,5\n*USDT,100\nE*B*C,7\n").get(0).getHoldings())
                .containsExactly(value("BTCUSDT", 100), value("ETHBTC", 7), value("ETHUSDT", 5));
    }

    @Test
    void shouldNameTheColumnsThatItDoesNotRead() throws IOException {
        read("symbol,side,value\nBTCUSDT,short,5\n");

        assertThat(remarks).singleElement().asString().endsWith("these columns are not read: side.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a;BTCUSD;1;;;;            | there are no prices of BTCUSD. Mend the name, or add its prices",
                "a;*EUR;;1;;;              | no symbol matches *EUR",
                "a;NIKKEI;1;2;;;           | both a quantity and a value. Keep one",
                "a;NIKKEI;;;;;             | neither a quantity nor a value",
                "a;NIKKEI;1;;;1/USDYEN;    | no prices of the fx rate USDYEN",
                "a;NIKKEI;one;;;;          | the quantity 'one' is not a number",
                "a;NIKKEI;1.500;;;;        | may have decimals or thousands",
                "a;NIKKEI;1e999;;;;        | must be a number between",
                "a;NIKKEI;1;;-5;;          | multiplier must be above 0",
                "a;NIKKEI;1;;;;soon        | 'soon' is not a time",
                "a;ETHBTC;2;;;;            | an earlier row for ETHBTC",
                ";NIKKEI;1;;;;             | Name the book in each row",
                "a;NIKKEI;1;;;;;5          | more fields than the header"
            })
    void shouldNameTheRowAndTheRemedy(String row, String message) {
        assertThatThrownBy(() -> read("book;symbol;quantity;value;multiplier;fx;time\na;ETHBTC;1;;;;\n" + row + "\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("desk.csv, line 3: ", message);
    }

    @Test
    void shouldRefuseABookOverTheLimit() throws IOException {
        BookFile file =
                BookFile.read(Files.writeString(folder.resolve("all.csv"), "symbol,value\n*,1\n"), null, remarks::add);
        Set<String> symbols = IntStream.range(0, Books.MAX_HOLDINGS)
                .mapToObj(index -> "S" + index)
                .collect(Collectors.toSet());
        assertThat(file.changes(symbols, null).get(0).getHoldings()).hasSize(2000);

        symbols.add("ONE-MORE");
        assertThatThrownBy(() -> file.changes(symbols, null)).hasMessageContaining("at most 2,000 holdings");
    }

    private List<Holdings> read(String text) throws IOException {
        return BookFile.read(Files.writeString(folder.resolve("desk.csv"), text), null, remarks::add)
                .changes(KNOWN, null);
    }

    private static Holding value(String symbol, double value) {
        return new Holding(symbol, null, value, 1.0, null);
    }

    @Test
    void shouldRefuseOneBookUnderTwoSpellings() throws IOException {
        Path file = Files.writeString(folder.resolve("all.csv"), "book,symbol,value\ndesk,A,1\nDesk.,B,1\n");

        assertThatThrownBy(() -> BookFile.read(file, null, remarks::add))
                .hasMessageContainingAll("line 3", "look like one");
    }
}
