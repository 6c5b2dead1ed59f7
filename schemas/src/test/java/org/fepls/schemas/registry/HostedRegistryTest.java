package org.fepls.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A server that answers as Confluent's API reference says, and fails as registries have been seen to. */
class HostedRegistryTest {
    private static final String SUBJECT = "fepls.minute-returns-value";
    private static final String LATEST = "/subjects/" + SUBJECT + "/versions/latest";
    private static final String OURS = Topic.MINUTE_RETURNS.portableSchema();
    private static final SchemaId UNKNOWN = new SchemaId.Serial(99);
    private static final MinuteReturn MINUTE = new MinuteReturn("A", Instant.ofEpochMilli(1), 2.0);
    private static final String BODY = "0241" + "02" + "020000000000000040" + "00" + "00" + "00";

    /** By path, with or without the query. */
    private final Map<String, String> bodies = new ConcurrentHashMap<>();

    private final List<String> grants = new CopyOnWriteArrayList<>();
    private volatile Predicate<Headers> admits = headers -> true;
    private volatile int denial = 404;
    private HttpServer server;
    private RegistryAccess access;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.createContext("/token", exchange -> {
            grants.add(exchange.getRequestHeaders().getFirst("Authorization") + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            reply(exchange, 200, "{\"access_token\": \"t" + grants.size() + "\", \"expires_in\": 3600}");
        });
        server.start();
        access = RegistryAccess.open(
                URI.create("http://127.0.0.1:" + server.getAddress().getPort()));
        bodies.put("/schemas/ids/1", version(1, OURS).toString());
        bodies.put(LATEST, version(1, OURS).toString());
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {403, 404})
    void shouldBlameTheRecordWhileTheRegistryGivesWhatItShouldHave(int status) {
        denial = status;

        assertThat(new RegistryClient(access).writerSchema(UNKNOWN, SUBJECT)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"404, /", "404, /schemas", "403, /", "403, /schemas", "401, /"})
    void shouldBlameTheRegistryWhenItDeniesMore(int status, String deniedPaths) {
        denial = status;
        bodies.keySet().removeIf(path -> path.startsWith(deniedPaths));

        assertThatThrownBy(() -> new RegistryClient(access).writerSchema(UNKNOWN, SUBJECT))
                .isInstanceOf(RegistryOutageException.class);
    }

    @Test
    void shouldNotBelieveAWipedRegistryThatHasGivenItsIdsOutAgain() {
        RegistryClient client = new RegistryClient(access);
        assertThat(client.writerSchema(new SchemaId.Serial(1), SUBJECT)).contains(OURS);
        bodies.replaceAll(
                (path, body) -> version(1, Topic.POSITIONS.portableSchema()).toString());

        assertThatThrownBy(() -> client.writerSchema(UNKNOWN, SUBJECT)).hasMessageContaining("has lost schemas");
    }

    @Test
    void shouldWaitAndSaySoUntilTheRegistryIsRestored() {
        Map<String, String> backup = Map.copyOf(bodies);
        bodies.clear();
        try (PatientRegistry patient = new PatientRegistry(new RegistryClient(access))) {
            CompletableFuture<MinuteReturn> decoded =
                    CompletableFuture.supplyAsync(() -> decoder(patient).decode(bytes("0000000001" + BODY)));
            while (!patient.isWaiting() && !decoded.isDone()) {
                LockSupport.parkNanos(1_000_000);
            }
            assertThat(patient.outage().orElseThrow()).contains("Restore it");
            bodies.putAll(backup);

            assertThat(decoded).succeedsWithin(Duration.ofMinutes(1)).isEqualTo(MINUTE);
            assertThat(patient.outage()).isEmpty();
        }
    }

    @Test
    void shouldTakeKarapacesUnknownSubjectForADenial() {
        server.createContext(
                "/subjects/" + SUBJECT + "/versions", exchange -> reply(exchange, 404, "{\"error_code\": 40401}"));

        assertThatThrownBy(() -> new RegistryClient(access).register(SUBJECT, OURS))
                .hasMessageContaining("Give the account the right");

        bodies.put("/subjects/" + SUBJECT, version(1, OURS).toString());
        assertThat(new RegistryClient(access).register(SUBJECT, OURS))
                .as("an account that may only read")
                .isEqualTo(1);
    }

    @Test
    void shouldFollowReferencesOfReferences() {
        String venue =
                "{\"type\": \"record\", \"name\": \"Venue\", \"fields\": [{\"name\": \"code\", \"type\": \"Code\"}]}";
        bodies.put(
                "/subjects/code/versions/3",
                version(2, "{\"type\": \"enum\", \"name\": \"Code\", \"symbols\": [\"X\"]}")
                        .toString());
        bodies.put("/subjects/venue/versions/3", referring(version(3, venue), "code"));
        bodies.put(
                "/schemas/ids/4",
                referring(
                        version(4, OURS.replaceFirst("]}$", ", {\"name\": \"venue\", \"type\": \"Venue\"}]}")),
                        "venue"));

        assertThat(decoder(new RegistryClient(access)).decode(bytes("0000000004" + BODY + "00")))
                .isEqualTo(MINUTE);

        bodies.remove("/subjects/code/versions/3");
        assertThatThrownBy(() -> decoder(new RegistryClient(access)).decode(bytes("0000000004" + BODY + "00")))
                .isInstanceOf(RegistryOutageException.class)
                .hasMessageContaining("the subject code");
    }

    @Test
    void shouldLookAnIdUpInItsOwnContext() {
        bodies.put(
                "/schemas/ids/1?subject=:.desk:" + SUBJECT,
                version(1, "\"string\"").toString());
        bodies.put("/subjects/:.desk:" + SUBJECT + "/versions", "{\"id\": 5}");
        RegistryClient client = new RegistryClient(access.inContext(".desk"));

        assertThat(client.writerSchema(new SchemaId.Serial(1), SUBJECT)).contains("\"string\"");
        assertThat(client.register(SUBJECT, OURS)).isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"01" + "00112233445566778899aabbccddeeff", "0000000001"})
    void shouldReadAValueWhoseSchemaIsNamedInAHeader(String header) {
        bodies.put(
                "/schemas/guids/00112233-4455-6677-8899-aabbccddeeff",
                version(1, OURS).toString());

        assertThat(decoder(new RegistryClient(access))
                        .decode(bytes(BODY), new RecordHeaders().add("__value_schema_id", bytes(header))))
                .isEqualTo(MINUTE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"01" + "00000000000000000000000000000000", "02", ""})
    void shouldRejectAHeaderThatNamesNoSchema(String header) {
        assertThatThrownBy(() -> decoder(new RegistryClient(access))
                        .decode(bytes(BODY), new RecordHeaders().add("__value_schema_id", bytes(header))))
                .isInstanceOf(UndecodableException.class);
    }

    @Test
    void shouldKeepAnOAuthTokenUntilItIsRefusedAndSendTheExtraHeaders() {
        RegistryClient client =
                new RegistryClient(access.withOAuth(new OAuthClient(access.url().resolve("/token"), "u", "p", "a b"))
                        .withHeaders(Map.of("target-sr-cluster", "lsrc-1")));
        for (String token : List.of("t1", "t1", "t2", "t2")) {
            admits = headers -> ("Bearer " + token).equals(headers.getFirst("Authorization"))
                    && "lsrc-1".equals(headers.getFirst("target-sr-cluster"));
            assertThat(client.schema(1)).contains(OURS);
        }

        assertThat(grants).hasSize(2).containsOnly("Basic dTpw grant_type=client_credentials&scope=a+b");
    }

    @Test
    void shouldNameTheOAuthSettingsAndNotTheSecretWhenNoTokenIsGiven() {
        denial = 401;
        OAuthClient refused = new OAuthClient(access.url().resolve("/elsewhere"), "u", "hunter2", null);

        assertThatThrownBy(new RegistryClient(access.withOAuth(refused))::check)
                .hasMessageContaining("registry.oauth")
                .hasMessageNotContaining("hunter2");
    }

    private static WireDecoder<MinuteReturn> decoder(SchemaRegistry registry) {
        return new WireDecoder<>(Topic.MINUTE_RETURNS, TopicNames.DEFAULT, registry);
    }

    private static ObjectNode version(int id, String schema) {
        return JsonNodeFactory.instance.objectNode().put("id", id).put("schema", schema);
    }

    private static String referring(ObjectNode version, String subject) {
        version.putArray("references").addObject().put("subject", subject).put("version", 3);
        return version.toString();
    }

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex);
    }

    private void answer(HttpExchange exchange) throws IOException {
        URI uri = exchange.getRequestURI();
        String body = bodies.getOrDefault(uri.getPath() + "?" + uri.getQuery(), bodies.get(uri.getPath()));
        int status = !admits.test(exchange.getRequestHeaders()) ? 401 : body == null ? denial : 200;
        reply(exchange, status, status == 200 ? body : "{\"error_code\": " + status + "03}");
    }

    private static void reply(HttpExchange exchange, int status, String body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
    }
}
