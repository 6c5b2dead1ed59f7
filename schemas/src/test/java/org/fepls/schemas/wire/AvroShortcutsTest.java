package org.fepls.schemas.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Topic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our own reader and writer, against Avro's. */
class AvroShortcutsTest {
    private final Random random = new Random(1);
    private final DatumWriter<MinuteReturn> avro =
            new SpecificDatumWriter<>(Topic.MINUTE_RETURNS.schema(), AvroModel.DATA);

    @ParameterizedTest
    @ValueSource(strings = {"src/test/resources/released/0.1.0", "src/test/resources/released/0.2.0", "src/main/avro"})
    void shouldReadAnyMinuteThatAvroWritesInEachLayout(Path folder) throws IOException {
        Schema layout =
                new Schema.Parser().parse(folder.resolve("MinuteReturn.avsc").toFile());
        MinuteReturnReader reader = MinuteReturnReader.of(layout).orElseThrow();
        // A layout has the first fields of today's, which are all that Avro then takes from the record.
        DatumWriter<MinuteReturn> writer = new SpecificDatumWriter<>(layout, AvroModel.DATA);
        for (int round = 0; round < 2000; round++) {
            MinuteReturn minute = new MinuteReturn(
                    "Aé円".repeat(random.nextInt(30)),
                    Instant.ofEpochMilli(random.nextLong() >> random.nextInt(Long.SIZE)),
                    round % 5 == 0 ? null : random.nextGaussian(),
                    layout.getField("gapReturn") != null && round % 3 == 0 ? random.nextGaussian() : null,
                    layout.getField("close") != null && round % 2 == 0 ? random.nextDouble() : null);
            ByteBuffer body = body(encode(writer, minute));

            assertThat(reader.read(body)).isEqualTo(minute);
            assertThat(body.remaining()).isZero();
        }
    }

    @Test
    void shouldRefuseAMinuteThatIsCutAnywhere() throws IOException {
        byte[] whole = encode(avro, new MinuteReturn("ABC", Instant.parse("2024-03-13T14:30:00Z"), 0.5, 0.25, 100.0));

        for (int length = 0; length < whole.length; length++) {
            ByteBuffer cut = body(Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> MinuteReturnReader.of(MinuteReturn.getClassSchema())
                            .orElseThrow()
                            .read(cut))
                    .isInstanceOfAny(IOException.class, BufferUnderflowException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1440})
    void shouldWriteACurveToTheSameBytes(int slots) throws IOException {
        DailyCurve curve = new DailyCurve(
                "A",
                LocalDate.EPOCH,
                Instant.EPOCH,
                Instant.EPOCH,
                slots,
                true,
                random.doubles(slots, -1, 1).boxed().toList());
        Schema schema = Topic.DAILY_CURVES.schema();

        assertThat(encode(new CurveAwareWriter<>(schema), curve))
                .isEqualTo(encode(new SpecificDatumWriter<>(schema, AvroModel.DATA), curve));
    }

    private static ByteBuffer body(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static <V> byte[] encode(DatumWriter<V> writer, V value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Encoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
        writer.write(value, encoder);
        encoder.flush();
        return bytes.toByteArray();
    }
}
