package org.fepls.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.display.Text;
import org.fepls.local.process.Resources;
import org.fepls.producer.Bar;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.setup.Config;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.RealData;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PriceFilesTest {
    @TempDir
    Path folder;

    @Test
    void shouldReadEachVendorsLayoutOrNameTheOption() throws IOException {
        Path expected = RealData.file("market/layouts/expected.csv");
        for (NamedCsvRecord row : Tables.rows(expected)) {
            Path file = expected.resolveSibling(row.getField("file"));
            Cli.Result result = Cli.run("inspect", file, "--json");
            if (row.getField("outcome").equals("refuse")) {
                assertThat(result.err()).contains("too coarse");
                assertThat(result.status()).isEqualTo(2);
                continue;
            }
            if (row.getField("outcome").equals("ask") && result.err().contains("--date-order mdy")) {
                result = Cli.succeed("inspect", file, "--json", "--date-order", "mdy");
            }
            JsonNode found = new ObjectMapper().readTree(result.out());
            for (String key : List.of("bars", "first_time", "last_time")) {
                assertThat(found.path(key).asText())
                        .as(file + " " + result.err())
                        .isEqualTo(row.getField(key));
            }
            for (String key : List.of("first_close", "last_close")) {
                assertThat(found.path(key).asDouble())
                        .as(file.toString())
                        .isCloseTo(Double.parseDouble(row.getField(key)), withinPercentage(1e-6));
            }
        }
    }

    @Test
    void shouldForecastAlikeFromLocalTimesNewestFirstWithDecimalCommas() throws IOException {
        Path original = RealData.markets("EURUSD").get(0);
        ZoneId zone = ZoneId.of("America/New_York");
        Deque<String> lines = new ArrayDeque<>();
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(new GZIPInputStream(Files.newInputStream(original)), UTF_8))) {
            in.lines()
                    .skip(1)
                    .map(line -> line.split(",", 2))
                    .forEach(row -> lines.push(
                            LocalDateTime.ofInstant(Instant.parse(row[0]), zone) + ";" + row[1].replace('.', ',')));
        }
        lines.push("time;close");
        Path rewritten = Files.write(folder.resolve("EURUSD.csv"), lines);

        Cli.succeed("backtest", original, "--model", "paper", "--out", folder.resolve("original"));
        Cli.succeed("backtest", rewritten, "--zone", zone, "--model", "paper", "--out", folder.resolve("rewritten"));

        Tables.assertSameResults(folder.resolve("rewritten"), folder.resolve("original"));
    }

    @Test
    void shouldKeepASymbolAsTextInAllThatItWrites() throws IOException {
        Stream<String> rows = Tables.bars("A", 140).stream()
                .flatMap(bar ->
                        Stream.of("=cmd()", "<b>x").map(symbol -> symbol + "," + bar.minute() + "," + bar.close()));
        Path file = Files.write(
                folder.resolve("in.csv"),
                Stream.concat(Stream.of("symbol,time,close"), rows).toList());
        Path out = folder.resolve("out");

        Cli.succeed("backtest", file, "--out", out);

        for (String name : List.of("forecasts.csv", "alerts.csv")) {
            assertThat(Tables.rows(out.resolve(name)))
                    .extracting(row -> row.getField("pair"))
                    .containsOnly("'=cmd()", "<b>x");
        }
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("&lt;b&gt;x")
                .doesNotContain("<b>x");
    }

    @Test
    void shouldShowUsableDaysSuspectTicksAndWhetherThereIsEnough() throws IOException {
        List<Bar> bars = new ArrayList<>(Tables.bars("A", 30));
        Bar spoilt = bars.get(1000);
        bars.set(1000, new Bar("A", spoilt.minute(), spoilt.close() * 1.2));
        Path file = Tables.priceFile(folder.resolve("A.csv"), bars);
        Path config = Files.writeString(folder.resolve("fepls.conf"), "min-sample = 25");

        assertThat(Cli.succeed("inspect", file).out())
                .contains("29 usable of 29 closed", Text.minute(spoilt.minute()) + "  rose", "too little history");
        assertThat(Cli.succeed("inspect", file, "--config", config).out()).contains("enough history: 3 closed days");
    }

    @Test
    @Tag("full")
    void shouldPublishAFeedOnceAcrossARestart() throws IOException {
        long firstMinute = System.currentTimeMillis() / 60_000 - 5000;
        AtomicLong formingMinute = new AtomicLong(firstMinute + 3000);
        HttpServer exchange = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        exchange.createContext("/", request -> {
            long fromMinute =
                    Long.parseLong(request.getRequestURI().getQuery().replaceAll(".*startTime=(\\d+).*", "$1"))
                            / 60_000;
            String page = LongStream.rangeClosed(Math.max(firstMinute, fromMinute), formingMinute.get())
                    .limit(1000)
                    .mapToObj(minute -> "[" + 60_000 * minute + ",\"1\",\"1\",\"1\",\"" + (100 + minute % 7) + "\"]")
                    .collect(Collectors.joining(",", "[", "]"));
            try (request) {
                request.sendResponseHeaders(200, 0);
                request.getResponseBody().write(page.getBytes(UTF_8));
            }
        });
        exchange.start();
        try (Resources resources = new Resources()) {
            Cluster cluster = new ClusterOptions().over(Config.EMPTY).embed(folder.resolve("kafka"), 0, 0, resources);
            List<Object> feed = List.of(
                    "feed",
                    "binance",
                    "btcusdt",
                    "--binance-url",
                    "http://127.0.0.1:" + exchange.getAddress().getPort(),
                    "--bootstrap",
                    cluster.bootstrap(),
                    "--registry",
                    cluster.registry().url());
            for (int run = 0; run < 2; run++) {
                try (Child child = Child.fepls(folder, feed)) {
                    child.awaitOutput("BTCUSDT: up to date");
                    child.terminate();
                }
                formingMinute.addAndGet(500);
            }

            List<Long> minutes = new ArrayList<>();
            TopicReader.readAll(cluster, Topic.MINUTE_RETURNS, (symbol, record) -> {
                if (record.getLogReturn() != null) {
                    minutes.add(record.getMinute().getEpochSecond() / 60);
                }
            });
            assertThat(minutes)
                    .isEqualTo(LongStream.range(firstMinute + 1, firstMinute + 3500)
                            .boxed()
                            .toList());
        } finally {
            exchange.stop(0);
        }
    }
}
