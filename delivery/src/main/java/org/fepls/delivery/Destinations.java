package org.fepls.delivery;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fepls.delivery.internal.event.Filter;
import org.fepls.delivery.internal.event.MeasureChoice;
import org.fepls.delivery.internal.event.TestMessage;
import org.fepls.delivery.internal.route.Destination;
import org.fepls.delivery.internal.route.RefusedEvents;
import org.fepls.delivery.internal.service.DestinationSettings;
import org.fepls.delivery.internal.service.Endpoint;
import org.fepls.delivery.internal.service.PlainWebhook;
import org.fepls.delivery.internal.service.Reply;
import org.fepls.delivery.internal.service.Service;
import org.fepls.delivery.internal.service.ServiceType;
import org.fepls.display.Text;
import org.fepls.schemas.Measure;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.kafka.Cluster;
import org.jspecify.annotations.Nullable;

/** Everything that a watch posts to, as the settings name it. What is wrong with them throws {@link IllegalArgumentException}. */
public final class Destinations {
    private static final int DEFAULT_STORM_WAIT_SECONDS = 10;

    private final TopicNames topics;
    private final RefusedEvents refused;
    private final List<Destination> named = new ArrayList<>();
    private @Nullable Destination webhook;
    private @Nullable Endpoint heartbeat;

    /** Starts with none. Events that one of them refuses are set aside in the folder. */
    public Destinations(TopicNames topics, Path refusedFolder) {
        this.topics = topics;
        refused = new RefusedEvents(refusedFolder);
    }

    /**
     * Adds those of the {@code to.} settings.
     *
     * @param settings their keys are without the leading {@code to.}
     * @param pairName gives a pair's name as the topics have it
     * @param measuresIn reads a list of measures
     */
    public void addNamed(
            Map<String, String> settings, UnaryOperator<String> pairName, Function<String, Set<Measure>> measuresIn) {
        for (DestinationSettings to : DestinationSettings.in(settings)) {
            Service service = ServiceType.open(to, topics.prefix());
            MeasureChoice measures = to.value("measures", list -> MeasureChoice.of(List.of(list), measuresIn))
                    .orElse(MeasureChoice.ALL);
            Filter filter = new Filter(
                    to.value("pairs", names -> namesIn(names, pairName)).orElse(List.of()),
                    to.value("books", names -> namesIn(names, UnaryOperator.identity()))
                            .orElse(List.of()),
                    to.value("level", Destinations::level).orElse(0.0),
                    measures,
                    measures.impliesLoss());
            int waitSeconds = service.isChat()
                    ? to.value("wait-seconds", Destinations::seconds).orElse(DEFAULT_STORM_WAIT_SECONDS)
                    : 0;
            to.requireAllUsed();
            named.add(new Destination(
                    "The destination " + to.name(),
                    topics.prefix() + "watch-to-" + to.name(),
                    service,
                    filter,
                    event -> true,
                    Duration.ofSeconds(waitSeconds),
                    "Check the settings under to." + to.name() + "."));
        }
    }

    public void setWebhook(String url, @Nullable String secret, Selection selection) {
        Endpoint endpoint = Endpoint.of(url, "The webhook (--webhook or webhook.url)");
        String group = Objects.requireNonNullElseGet(
                selection.group(), () -> topics.prefix() + "watch-" + endpoint.fingerprint(selection.key()));
        webhook = new Destination(
                "The webhook",
                group,
                new PlainWebhook(endpoint, secret, selection::json),
                selection.forPrograms(),
                selection::isKnownToPrograms,
                Duration.ZERO,
                "Check the URL and the secret; with a new URL, resume with --group " + group + ".");
    }

    public void setHeartbeat(String url) {
        heartbeat = Endpoint.of(url, "heartbeat-url");
    }

    /**
     * Posts a test message to each, and says what happened.
     *
     * @throws ServiceException if one did not take it
     */
    public void test(Consumer<String> out) {
        int failures = 0;
        for (Destination destination : all()) {
            Reply reply = destination.service().post(List.of(new TestMessage(Instant.now())), 0);
            out.accept(destination.title() + (reply.isTaken() ? " took" : " did not take") + " the test message ("
                    + reply.reason() + ")." + (reply.isTaken() ? "" : " " + destination.remedy()));
            failures += reply.isTaken() ? 0 : 1;
        }
        if (failures > 0) {
            throw new ServiceException(Text.count(failures, "destination") + " did not take the test message.");
        }
    }

    /**
     * Posts again the alerts that were set aside, and says what happened.
     *
     * @throws ServiceException if some are left
     */
    public void resend(Cluster cluster, Consumer<String> out) {
        new Resending(cluster, refused, out).resend(all());
    }

    List<Destination> named() {
        return named;
    }

    Optional<Destination> webhook() {
        return Optional.ofNullable(webhook);
    }

    Optional<Endpoint> heartbeat() {
        return Optional.ofNullable(heartbeat);
    }

    RefusedEvents refused() {
        return refused;
    }

    private List<Destination> all() {
        if (named.isEmpty() && webhook == null) {
            throw new UsageException(
                    "There is no destination. Give --webhook, or name one in --config: see docs/alerts.md.");
        }
        return Stream.concat(named.stream(), webhook().stream()).toList();
    }

    private static List<String> namesIn(String names, UnaryOperator<String> spelling) {
        return Stream.of(names.split(",")).map(String::strip).map(spelling).toList();
    }

    private static double level(String text) {
        if (!text.matches("0?\\.\\d+")) {
            throw new IllegalArgumentException("a level is a probability such as 0.995");
        }
        return Double.parseDouble(text);
    }

    private static int seconds(String text) {
        if (!text.matches("\\d{1,3}")) {
            throw new IllegalArgumentException("give a whole number from 0 to 999");
        }
        return Integer.parseInt(text);
    }
}
