package org.fepls.producer.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fepls.producer.file.Reading.NO_HINTS;
import static org.fepls.producer.file.Reading.bar;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.fepls.producer.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackingTest {
    private static final byte[] FIRST = "time,close\n1710340200,101.5\n".getBytes(UTF_8);
    private static final byte[] SECOND = "1710340260,102.5\n".getBytes(UTF_8);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"zst", "xz", "bz2"})
    void shouldReadJoinedArchivesToTheirEnd(String extension) throws IOException {
        Path file = Files.write(folder.resolve("A.csv." + extension), Packed.as(extension, FIRST));
        Files.write(file, Packed.as(extension, SECOND), StandardOpenOption.APPEND);
        Files.writeString(folder.resolve("notes.txt"), "Bought in March.");

        assertThat(Reading.of(NO_HINTS, folder).bars())
                .containsExactly(bar("2024-03-13T14:30", 101.5), bar("2024-03-13T14:31", 102.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"zst", "xz", "bz2"})
    void shouldRefuseAnArchiveThatIsCutShortAnywhere(String extension) throws IOException {
        byte[] whole = Packed.as(extension, FIRST);
        for (int length = 4; length < whole.length; length++) {
            assertRefused(Arrays.copyOf(whole, length), "cut short");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"zst", "xz", "bz2"})
    void shouldRefuseAnArchiveThatExpandsTooFar(String extension) throws IOException {
        byte[] megabyte =
                Packed.as(extension, (" ".repeat(9999) + "\n").repeat(100).getBytes(UTF_8));
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        bomb.write(Packed.as(extension, FIRST));
        for (int count = 0; count < 40; count++) {
            bomb.write(megabyte);
        }

        assertRefused(bomb.toByteArray(), "250 times");
    }

    @Test
    void shouldRefuseAWindowBeyondTheLimit() throws IOException {
        byte[] zstd = Packed.as("zst", FIRST);
        zstd[5] = (byte) ((30 - 10) << 3);
        assertRefused(zstd, "window of more than 128 MB");

        // The block's header runs from 12 to its checksum at 20, and has the size of the window at 16.
        byte[] xz = Packed.as("xz", FIRST);
        xz[16] = 36;
        CRC32 sum = new CRC32();
        sum.update(xz, 12, 8);
        ByteBuffer.wrap(xz).order(ByteOrder.LITTLE_ENDIAN).putInt(20, (int) sum.getValue());
        assertRefused(xz, "window of more than 128 MB");
    }

    private void assertRefused(byte[] bytes, String message) throws IOException {
        Path file = Files.write(folder.resolve("A"), bytes);
        assertThatThrownBy(() -> Reading.of(NO_HINTS, file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.toString(), message);
    }

    @ParameterizedTest
    @EnumSource(names = {"LZMA", "ENHANCED_DEFLATED"})
    void shouldReadAZipOfARarerMethodAlsoWithinAnotherPacking(ZipMethod method) throws IOException {
        byte[] zip = Packed.zip(method, "time,close\n2024-03-13T14:30Z,100.5\n".getBytes(StandardCharsets.UTF_8));

        for (byte[] bytes : List.of(zip, Packed.as("gz", zip))) {
            assertThat(Reading.of(Reading.NO_HINTS, Files.write(folder.resolve("A.zip"), bytes))
                            .closes())
                    .containsExactly(100.5);
        }
    }
}
