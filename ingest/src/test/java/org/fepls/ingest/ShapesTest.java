package org.fepls.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.data.Timestamp;
import org.apache.kafka.connect.json.JsonConverter;
import org.fepls.avro.MinuteReturn;
import org.fepls.ingest.minute.Lane;
import org.fepls.ingest.read.TopicHints;
import org.fepls.producer.file.Hints;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Each shape must give the minutes that the same prices give as a file. */
class ShapesTest {
    private static final List<Trade> TRADES = Trade.series();
    private static final Lane LANE = new Lane("prices", 0);
    private static final Schema CONNECT_TRADE = SchemaBuilder.struct()
            .field("symbol", Schema.STRING_SCHEMA)
            .field("size", Decimal.schema(4))
            .field("price", Decimal.schema(2))
            .field("traded_at", Timestamp.SCHEMA)
            .build();

    private static List<MinuteReturn> expected;

    private Pipeline pipeline = new Pipeline(TopicHints.NONE);

    @BeforeAll
    static void readFile(@TempDir Path folder) throws IOException {
        expected = Trade.minutesOfFile(TRADES, folder);
        assertThat(expected).hasSizeGreaterThan(100).anyMatch(minute -> minute.getGapReturn() != null);
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/shapes.txt", delimiter = '|', quoteCharacter = '`')
    void shouldReadJsonWithNoOption(String writer, String topic, String key, String template) {
        TRADES.forEach(trade -> pipeline.send(new Lane(topic, 0), key, trade.in(template), trade.millis()));

        assertSameAsFile();
        assertThat(pipeline.readings).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"true, BASE64", "true, NUMERIC", "false, NUMERIC"})
    void shouldReadWhatConnectsConverterWrites(boolean hasSchemas, String decimals) {
        sendThroughConnect(hasSchemas, decimals, CONNECT_TRADE, ShapesTest::connectTrade);

        assertSameAsFile();
    }

    @Test
    void shouldPublishOnlyTheChangesOfADecimalWithoutItsScale() {
        sendThroughConnect(false, "BASE64", CONNECT_TRADE, ShapesTest::connectTrade);
        pipeline.idle(Pipeline.DELAY);

        assertThat(pipeline.minutes)
                .allMatch(minute -> minute.getClose() == null)
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("close")
                .isEqualTo(expected);
        assertThat(pipeline.positions.get(Trade.SYMBOL).getClose()).isNull();
        assertThat(pipeline.readings.get(0).sentence(TopicHints.NONE)).contains("--price-scale");
    }

    @Test
    void shouldTakeTheScaleFromAnOption() {
        pipeline = new Pipeline(new TopicHints(Hints.ofSymbol(null), 2));
        sendThroughConnect(false, "BASE64", CONNECT_TRADE, ShapesTest::connectTrade);

        assertSameAsFile();
    }

    @ParameterizedTest
    @CsvSource({"true, false", "true, true", "false, true"})
    void shouldReadDebeziumsRowsAndPassOverItsDeletions(boolean hasSchemas, boolean hasVariableScale) {
        Schema variable = SchemaBuilder.struct()
                .name("io.debezium.data.VariableScaleDecimal")
                .field("scale", Schema.INT32_SCHEMA)
                .field("value", Schema.BYTES_SCHEMA)
                .build();
        Schema row = SchemaBuilder.struct()
                .optional()
                .field("id", Schema.INT64_SCHEMA)
                .field("symbol", Schema.STRING_SCHEMA)
                .field("price", hasVariableScale ? variable : Decimal.schema(2))
                .field("created_at", SchemaBuilder.int64().name("io.debezium.time.MicroTimestamp"))
                .build();
        Schema change = SchemaBuilder.struct()
                .field("before", row)
                .field("after", row)
                .field("op", Schema.STRING_SCHEMA)
                .field("ts_ms", Schema.INT64_SCHEMA)
                .build();
        Function<Trade, Struct> rowOf = trade -> new Struct(row)
                .put("id", 7L)
                .put("symbol", Trade.SYMBOL)
                .put(
                        "price",
                        hasVariableScale
                                ? new Struct(variable)
                                        .put("scale", 2)
                                        .put(
                                                "value",
                                                trade.price().unscaledValue().toByteArray())
                                : trade.price())
                .put("created_at", trade.millis() * 1000);
        Struct old = rowOf.apply(new Trade(TRADES.get(0).time(), new BigDecimal("1.00")));
        Supplier<Struct> event = () -> new Struct(change).put("before", old).put("ts_ms", pipeline.nowMillis);

        sendThroughConnect(
                hasSchemas,
                "BASE64",
                change,
                trade -> event.get().put("op", "u").put("after", rowOf.apply(trade)));
        sendThroughConnect(hasSchemas, "BASE64", change, trade -> event.get().put("op", "d"));
        pipeline.send(LANE, null, (byte[]) null, pipeline.nowMillis);

        assertSameAsFile();
    }

    @ParameterizedTest
    @CsvSource({"timestamp-millis, 1", "timestamp-micros, 1000", "local-timestamp-nanos, 1000000"})
    void shouldReadAvroWithLogicalTypes(String timeType, long unitsPerMilli) throws IOException {
        String text = """
                {'type':'record','name':'Trade','fields':[
                  {'name':'tags','type':{'type':'map','values':'string'}},
                  {'name':'conditions','type':{'type':'array','items':'int'}},
                  {'name':'ticker','type':{'type':'enum','name':'Ticker','symbols':['ETHUSDT','BTCUSDT']}},
                  {'name':'at','type':{'type':'long','logicalType':'TIME'}},
                  {'name':'price','type':['null',{'type':'bytes','logicalType':'decimal','precision':9,'scale':2}]}]}
                """.replace('\'', '"').replace("TIME", timeType);
        var schema = new org.apache.avro.Schema.Parser().parse(text);
        byte[] id = ByteBuffer.allocate(5)
                .putInt(1, pipeline.register("prices-value", text))
                .array();
        for (Trade trade : TRADES) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            bytes.write(id);
            new GenericDatumWriter<>(schema)
                    .write(
                            new GenericRecordBuilder(schema)
                                    .set("tags", Map.of("venue", "X"))
                                    .set("conditions", List.of(1, 2))
                                    .set(
                                            "ticker",
                                            new GenericData.EnumSymbol(
                                                    schema.getField("ticker").schema(), Trade.SYMBOL))
                                    .set("at", trade.millis() * unitsPerMilli)
                                    .set(
                                            "price",
                                            ByteBuffer.wrap(trade.price()
                                                    .unscaledValue()
                                                    .toByteArray()))
                                    .build(),
                            EncoderFactory.get().directBinaryEncoder(bytes, null));
            pipeline.send(LANE, null, bytes.toByteArray(), 0);
        }

        assertSameAsFile();
    }

    @Test
    void shouldReadJsonBehindASchemasId() {
        TRADES.forEach(trade -> pipeline.send(LANE, null, trade.in("\0\0\0\0\7{'s':'$SYM','p':$PX,'T':$MS}"), 0));

        assertSameAsFile();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --price-column  | {'symbol':'$SYM','ts':$MS,'foo':$PX,'bar':3}                          |     |     | foo
            --price-column  | {'symbol':'$SYM','ts':$MS,'buy_price':$BID,'sell_price':$ASK}         |     |     | buy_price,sell_price
            --price-column  | {'symbol':'$SYM','ts':$MS,'bids':[{'price':$PX,'size':2}]}            |     |     | bids.price
            --time-column   | {'symbol':'$SYM','price':$PX,'a':{'ts':$LATER},'b':{'ts':$MS}}        |     | b.ts |
            --symbol-column | {'underlying':'$SYM','ts':$MS,'price':$PX}                            | underlying | |
            --price-column  | [7,[['$PX','0.1','$SEC','s']],'trade','$SYM']                         | 4   | *.3 | *.1
            """)
    void shouldNameTheOptionWhereItCannotTell(
            String option, String template, String symbol, String time, String price) {
        pipeline.send(LANE, null, TRADES.get(0).in(template), 0);
        assertThat(pipeline.findings.refusal().orElseThrow()).hasMessageContainingAll("prices", option);

        pipeline = new Pipeline(new TopicHints(new Hints(null, null, false, null, time, price, null, symbol), null));
        TRADES.forEach(trade -> pipeline.send(LANE, null, trade.in(template), 0));
        assertSameAsFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            undecodable | {'symbol':'$SYM','price':
            bad-price   | {'result':null,'id':1}
            bad-price   | {'symbol':'$SYM','ts':$MS,'price':0}
            bad-price   | {'symbol':'$SYM','ts':$MS,'price':NaN}
            bad-price   | {'symbol':'$SYM','ts':$MS,'price':'abcd'}
            bad-price   | {'symbol':'$SYM','ts':$MS,'bid':3,'ask':null}
            bad-price   | {'symbol':'$SYM','ts':$MS,'price24hPcnt':0.02}
            bad-time    | {'symbol':'$SYM','ts':'soon','price':3}
            bad-time    | {'symbol':'$SYM','price':3}
            future      | {'symbol':'$SYM','ts':'2030-01-01T00:00Z','price':3}
            bad-symbol  | {'ts':$MS,'price':3}
            bad-symbol  | {'symbol':'A~B','ts':$MS,'price':3}
            coarse      | {'symbol':'$SYM','start':1710367200,'end':1710367500,'close':3}
            """)
    void shouldRejectARecordAndGoOn(String reason, String template) {
        for (Trade trade : TRADES) {
            pipeline.send(LANE, "KEY", trade.in("{'symbol':'$SYM','ts':$MS,'price':$PX}"), trade.millis());
            pipeline.send(LANE, "KEY", trade.in(template), trade.millis());
        }
        pipeline.idle(Pipeline.DELAY);

        assertThat(pipeline.minutes).isEqualTo(expected);
        assertThat(pipeline.rejected).hasSameSizeAs(TRADES).allMatch(rejection -> rejection.startsWith(reason));
        assertThat(pipeline.findings.refusal()).isEmpty();
    }

    @SuppressWarnings("JavaUtilDate") // Connect's timestamps are such.
    private static Struct connectTrade(Trade trade) {
        return new Struct(CONNECT_TRADE)
                .put("symbol", Trade.SYMBOL)
                .put("size", new BigDecimal("0.2000"))
                .put("price", trade.price())
                .put("traded_at", Date.from(trade.time()));
    }

    private void sendThroughConnect(boolean hasSchemas, String decimals, Schema schema, Function<Trade, Struct> value) {
        try (JsonConverter converter = new JsonConverter()) {
            converter.configure(Map.of("schemas.enable", hasSchemas, "decimal.format", decimals), false);
            TRADES.forEach(trade ->
                    pipeline.send(LANE, null, converter.fromConnectData(LANE.topic(), schema, value.apply(trade)), 0));
        }
    }

    private void assertSameAsFile() {
        pipeline.idle(Pipeline.DELAY);
        assertThat(pipeline.rejected).isEmpty();
        assertThat(pipeline.minutes).isEqualTo(expected);
    }
}
