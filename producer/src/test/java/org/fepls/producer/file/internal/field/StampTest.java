package org.fepls.producer.file.internal.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fepls.producer.file.DateOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StampTest {
    private static final String TYPOS = "0123456789012345 :.-xP";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-13T09:30:00Z",
                "2024-03-13 23:59:60.250+05:30",
                "2024-03-13 24:00:00",
                "13/03/2024 09:30",
                "13.03.24 9.30",
                "2024-03-13 09:3",
                "03/13/2024 11:30 AM",
                "03/13/2024 12:30:00 pm",
                "Wed, 13 Mar 2024 09:30:00 EST",
                "2024-03-13 09:30 America/New_York",
                "2024-03-13_09-30-00",
                "20240313 093000"
            })
    void shouldReadAStampAlikeWhateverCameBefore(String usual) {
        Random random = new Random(1);
        Stamp reused = new Stamp();
        assertThat(reading(reused, usual)).isNotEmpty();

        for (int trial = 0; trial < 3000; trial++) {
            char[] changed = usual.toCharArray();
            changed[random.nextInt(changed.length)] = TYPOS.charAt(random.nextInt(TYPOS.length()));
            String text = random.nextInt(3) == 0 ? usual : new String(changed);

            assertThat(reading(reused, text)).as(text).isEqualTo(reading(new Stamp(), text));
        }
    }

    @Test
    void shouldForgetAStampOnceItsClockCameFromAnotherColumn() {
        Stamp stamp = new Stamp();
        TableRow row = row("2024-03-13 00:00Z", "09:30:15");

        stamp.read(row, 0);
        stamp.readClock(row, 1, 0);

        assertThat(reading(stamp, "2024-03-13 00:01Z")).isEqualTo(reading(new Stamp(), "2024-03-13 00:01Z"));
    }

    /** Returns all that the stamp says, or nothing if it is refused. The field before it moves it about in the row. */
    private static List<Object> reading(Stamp stamp, String text) {
        return !stamp.read(row("x".repeat(Math.floorMod(text.hashCode(), 5)), text), 1)
                ? List.of()
                : Arrays.asList(
                        stamp.date().epochDay(DateOrder.DMY),
                        stamp.microOfDay(),
                        stamp.hasClock(),
                        stamp.offset(),
                        stamp.zoneName(),
                        stamp.form());
    }

    private static TableRow row(String... fields) {
        TableRow row = new TableRow(column -> DecimalMark.POINT);
        for (String field : fields) {
            row.add(field.toCharArray(), 0, field.length());
        }
        return row;
    }
}
