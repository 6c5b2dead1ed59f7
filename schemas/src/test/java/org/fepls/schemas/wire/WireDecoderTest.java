package org.fepls.schemas.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Split;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.SchemaRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WireDecoderTest {
    private static final MinuteReturn MINUTE = new MinuteReturn("A", Instant.ofEpochMilli(1), 2.0);
    /** From the Avro specification: the length 1 and "A", the long 1, the union's branch 1 and the double 2. */
    private static final String BODY = "0241" + "02" + "02" + "0000000000000040";

    private static final String NO_GAP = "00";
    private static final String NO_SPLIT = "00";
    private static final String NO_CLOSE = "00";

    private static final String FIELDS = """
            {"name": "symbol", "type": "string"}, {"name": "minute", "type": {"type": "long", "logicalType": "timestamp-millis"}},
            {"name": "logReturn", "type": ["null", "double"]}""";

    private final SchemaRegistry registry = new SchemaRegistry() {
        @Override
        public int register(String subject, String schema) {
            return 1;
        }

        @Override
        public Optional<String> schema(int id) {
            return switch (id) {
                case 1 -> Optional.of(Topic.MINUTE_RETURNS.portableSchema());
                case 2 -> record("{\"name\": \"venue\", \"type\": \"string\"}, " + FIELDS);
                case 3 -> record(FIELDS.replace("millis", "micros"));
                case 4 -> record(FIELDS.replace("logReturn", "log_return"));
                case 5 ->
                    record("{\"name\": \"notes\", \"type\": {\"type\": \"array\", \"items\": \"string\"}}, " + FIELDS);
                case 7 ->
                    Optional.of(record(FIELDS).orElseThrow().replace("MinuteReturn", "org.fepls.avro.MinuteReturn"));
                case 6 -> throw new ServiceException("The registry is down");
                default -> Optional.empty();
            };
        }
    };
    private final WireDecoder<MinuteReturn> decoder = new WireDecoder<>(Topic.MINUTE_RETURNS, registry);

    @Test
    void shouldWriteAndReadConfluentsWireFormat() {
        byte[] encoded = new WireEncoder<>(Topic.MINUTE_RETURNS, TopicNames.DEFAULT, registry).encode(MINUTE);

        assertThat(encoded).isEqualTo(bytes("0000000001" + BODY + NO_GAP + NO_CLOSE + NO_SPLIT));
        assertThat(decoder.decode(encoded)).isEqualTo(MINUTE);
    }

    @Test
    void shouldReadTheCloseAfterTheGap() {
        assertThat(decoder.decode(bytes("0000000001" + BODY + NO_GAP + "02" + "0000000000005940" + NO_SPLIT))
                        .getClose())
                .isEqualTo(100.0);
    }

    @Test
    void shouldReadASplit() {
        MinuteReturn open = new MinuteReturn(
                "A", Instant.ofEpochSecond(600), null, 0.01, 25.0, new Split(Instant.ofEpochSecond(60), 4.0));

        assertThat(decoder.decode(new WireEncoder<>(Topic.MINUTE_RETURNS, TopicNames.DEFAULT, registry).encode(open)))
                .isEqualTo(open);
    }

    @Test
    void shouldReadAProducerThatKnowsNoGaps() {
        assertThat(decoder.decode(bytes("0000000007" + BODY))).isEqualTo(MINUTE);
    }

    @Test
    void shouldReadASchemaWithAFurtherField() {
        assertThat(decoder.decode(bytes("0000000002" + "0258" + BODY))).isEqualTo(MINUTE);
    }

    @ParameterizedTest
    @CsvSource({
        "'', zero byte",
        "7b2261223a317d, zero byte",
        "0000000009" + BODY + ", id 9",
        "00000000010241, does not match",
        "0000000001" + BODY + NO_GAP + NO_CLOSE + NO_SPLIT + "00, left over",
        "0000000007" + BODY + "00, left over",
        "00000000020258" + BODY + "00, left over",
        "0000000001f0ffffff0f41, claims 2147483640 bytes",
        "000000000102410204, neither null nor a double",
        "00000000010241ffffffffffffffffffff0100, more than ten bytes",
        "0000000002f0ffffff0f41, does not match",
        "00000000020258f0ffffff0f41, does not match",
        "0000000005f0ffffff0f41, does not match",
        "0000000003" + BODY + ", not timestamp-micros",
        "0000000004" + BODY + ", logReturn"
    })
    void shouldSayWhyBytesDoNotDecode(String hex, String reason) {
        assertThatThrownBy(() -> decoder.decode(bytes(hex)))
                .isInstanceOf(UndecodableException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void shouldNotBlameARecordForTheRegistry() {
        assertThatThrownBy(() -> decoder.decode(bytes("0000000006" + BODY))).isInstanceOf(ServiceException.class);
    }

    private static Optional<String> record(String fields) {
        return Optional.of("{\"type\": \"record\", \"name\": \"MinuteReturn\", \"fields\": [" + fields + "]}");
    }

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex);
    }
}
