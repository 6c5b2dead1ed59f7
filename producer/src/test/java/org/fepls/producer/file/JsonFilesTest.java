package org.fepls.producer.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fepls.producer.file.Reading.NO_HINTS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fepls.producer.Bar;
import org.fepls.producer.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFilesTest {
    private static final Instant START = Instant.parse("2024-03-13T04:00:00Z");
    private static final int MINUTES = 1500;

    @TempDir
    Path folder;

    /** In a row, MS, SEC and ISO stand for the minute's start, END for its last millisecond, and OP to CL for its prices. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [                                   | [MS,OP,HI,LO,CL,17]                                   | ,    | ]
            [\\n                                | [\\n SEC,\\n LO,\\n HI,\\n OP,\\n CL,\\n 17\\n]       | ,\\n | \\n]\\n
            [                                   | [MS,OP,CL,HI,LO,17]                                   | ,    | ]
            [                                   | [MS,'OP','HI','LO','CL','17',END,'5',3,'1','2','0']   | ,    | ]
            ``                                  | [MS,OP,HI,LO,CL,17]                                   | \\n  | \\n
            {'error':[],'result':{'A':[         | [SEC,'OP','HI','LO','CL','LO','17',3]                 | ,    | ],'last':1710302400}}
            {'code':'0','msg':'','data':[       | ['MS','OP','HI','LO','CL','17']                       | ,    | ]}
            [                                   | {'date':'ISO','open':OP,'close':CL,'closed':true}     | ,\\n | ]
            {'candles':[                        | {'open':OP,'close':CL,'datetime':MS}                  | ,    | ],'symbol':'A'}
            {'ticker':'A','count':9,'results':[ | {'v':17,'vw':LO,'o':OP,'c':CL,'h':HI,'t':MS,'n':3}    | ,    | ]}
            {'bars':{'A':[                      | {'t':'ISO','o':OP,'h':HI,'l':LO,'c':CL}               | ,    | ]},'next':null}
            {'Time Series (1min)':{             | 'ISO':{'1. open':'OP','4. close':'CL'}                | ,    | }}
            {'result':null,'id':1}\\n           | {'E':END,'s':'A','t':1500000000,'p':'CL','T':MS}      | \\n  | \\n{'E':17
            ``                                  | {'E':END,'k':{'t':MS,'T':END,'s':'A','o':OP,'c':CL}}  | \\n  | ``
            ``                                  | {\\n 'time':SEC.25,\\n 'bid':CL,\\n 'ask':CL\\n}      | \\n  | ``
            """)
    void shouldReadTheSameBars(String before, String row, String between, String after) throws IOException {
        String json = IntStream.range(0, MINUTES)
                .mapToObj(minute -> fill(row, minute))
                .collect(Collectors.joining(between, before, after));

        Reading reading = Reading.of(NO_HINTS, write("A.json", json));

        assertThat(reading.bars())
                .isEqualTo(IntStream.range(0, MINUTES)
                        .mapToObj(minute -> new Bar("A", START.plusSeconds(60L * minute), close(minute)))
                        .toList());
        assertThat(reading.reports().get(0).encoding()).isEqualTo("JSON");
    }

    @Test
    void shouldTellSymbolsByTheNamesThatTheyStandUnder() throws IOException {
        Path file = write("bars.json", "{'F':[{'t':1710302400,'c':12.5}],'GM':[{'t':1710302400,'c':40}]}");

        assertThat(Reading.of(NO_HINTS, file).bars())
                .containsExactly(new Bar("F", START, 12.5), new Bar("GM", START, 40));
    }

    @Test
    void shouldTakeAColumnByTheEndOfItsPath() throws IOException {
        Path file = write("A.jsonl", "{'t':1710302400,'k':{'c':12.5,'o':12}}\\n{'t':1710302460,'k':{'c':13,'o':11}}");

        assertThat(Reading.of(new Hints(null, null, false, null, null, "o", null), file)
                        .closes())
                .containsExactly(12.0, 11.0);
    }

    @Test
    void shouldRefuseAFileThatIsCutShort() throws IOException {
        Path file = write("A.json", "[\\n[1710302400,5],\\n[1710302460,5");

        assertThatThrownBy(() -> Reading.of(NO_HINTS, file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 3", "cut short");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 300})
    void shouldRefuseWholeColumns(int rows) throws IOException {
        String times =
                IntStream.range(0, rows).mapToObj(minute -> fill("SEC", minute)).collect(Collectors.joining(","));
        String closes =
                IntStream.range(0, rows).mapToObj(minute -> fill("CL", minute)).collect(Collectors.joining(","));
        Path file = write("A.json", "{'t':[" + times + "],'c':[" + closes + "]}");

        assertThatThrownBy(() -> Reading.of(NO_HINTS, file)).hasMessageContaining("a record for each bar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"```json", "// prices"})
    void shouldNameWhatStandsAboveTheJson(String line) throws IOException {
        Path file = write("A.json", line + "\\n[[1710302400,5]]");

        assertThatThrownBy(() -> Reading.of(NO_HINTS, file)).hasMessageContaining("a comment or a Markdown fence");
    }

    @Test
    void shouldPassOverNotesBesideATable() throws IOException {
        write("A.csv", "time,close\\n1710302400,5\\n");
        write("metadata.json", "{'start':1710302400000000000,'limit':7,'value':3}");

        assertThat(Reading.of(NO_HINTS, folder).bars()).containsExactly(new Bar("A", START, 5));
    }

    private static double close(int minute) {
        return 100 + new Random(minute * 7919L).nextInt(16) / 8.0;
    }

    private static String fill(String row, int minute) {
        Instant time = START.plusSeconds(60L * minute);
        double open = close(minute - 1);
        return row.replace("MS", "" + time.toEpochMilli())
                .replace("END", "" + (time.toEpochMilli() + 59_999))
                .replace("SEC", "" + time.getEpochSecond())
                .replace("ISO", time.toString())
                .replace("OP", "" + open)
                .replace("HI", "" + (Math.max(open, close(minute)) + 0.25))
                .replace("LO", "" + (Math.min(open, close(minute)) - 0.25))
                .replace("CL", "" + close(minute));
    }

    private Path write(String name, String json) throws IOException {
        return Files.writeString(folder.resolve(name), json.replace('\'', '"').replace("\\n", "\n"));
    }
}
