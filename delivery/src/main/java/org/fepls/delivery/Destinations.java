package org.fepls.delivery;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fepls.avro.Withdrawal;
import org.fepls.delivery.internal.event.AlertChoice;
import org.fepls.delivery.internal.event.Filter;
import org.fepls.delivery.internal.event.Importance;
import org.fepls.delivery.internal.event.LevelChoice;
import org.fepls.delivery.internal.event.MeasureChoice;
import org.fepls.delivery.internal.event.Monitored;
import org.fepls.delivery.internal.event.NameChoice;
import org.fepls.delivery.internal.event.TestMessage;
import org.fepls.delivery.internal.route.Destination;
import org.fepls.delivery.internal.route.QuietHours;
import org.fepls.delivery.internal.route.RefusedEvents;
import org.fepls.delivery.internal.route.Troubles;
import org.fepls.delivery.internal.service.DestinationSettings;
import org.fepls.delivery.internal.service.Endpoint;
import org.fepls.delivery.internal.service.PlainWebhook;
import org.fepls.delivery.internal.service.Reply;
import org.fepls.delivery.internal.service.Service;
import org.fepls.delivery.internal.service.ServiceType;
import org.fepls.display.AnyBreach;
import org.fepls.display.SentLine;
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
    private final Map<String, Destination> named = new TreeMap<>();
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
            Filter filter = filterOf(to, pairName, measuresIn);
            Troubles troubles = to.value("troubles", Troubles::parse).orElse(Troubles.ON);
            int waitSeconds = service.isChat()
                    ? to.value("wait-seconds", Destinations::seconds).orElse(DEFAULT_STORM_WAIT_SECONDS)
                    : 0;
            // What has to be told again each minute cannot wait for a digest.
            QuietHours quietHours = service.needsReminders()
                    ? null
                    : to.value("quiet-hours", QuietHours::parse).orElse(null);
            to.requireAllUsed();
            named.put(
                    to.name(),
                    new Destination(
                            "The destination " + to.name(),
                            topics.prefix() + "watch-to-" + to.name(),
                            service,
                            filter,
                            event -> true,
                            troubles,
                            Duration.ofSeconds(waitSeconds),
                            quietHours,
                            "Check the settings under to." + to.name() + "."));
        }
    }

    /** Returns a sentence for each part of a destination's filter that can match nothing. */
    public List<String> flaws(Monitored monitored) {
        return named().stream()
                .flatMap(to -> monitored.flawsOf(to.filter()).stream().map(flaw -> to.title() + ": " + flaw))
                .toList();
    }

    /**
     * Returns what each named destination would have been sent in a backtest, and posts nothing.
     *
     * @param pairs all that were monitored
     */
    public SortedMap<String, List<SentLine>> rehearse(
            List<AnyBreach> alerts, List<Withdrawal> withdrawals, Set<String> pairs) {
        AlertHistory history = new AlertHistory(alerts, withdrawals);
        SortedMap<String, List<SentLine>> sent = new TreeMap<>();
        named.forEach((name, destination) -> sent.put(name, history.sentTo(destination, pairs)));
        return sent;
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
                Troubles.ON,
                Duration.ZERO,
                null,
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
        return List.copyOf(named.values());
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
                    "There is no destination. Give --webhook, or name one in --config: see docs/destinations.md.");
        }
        return Stream.concat(named().stream(), webhook().stream()).toList();
    }

    private static Filter filterOf(
            DestinationSettings to, UnaryOperator<String> pairName, Function<String, Set<Measure>> measuresIn) {
        MeasureChoice measures = to.value("measures", list -> MeasureChoice.of(List.of(list), measuresIn))
                .orElse(MeasureChoice.ALL);
        NameChoice names = new NameChoice(
                to.value("pairs", list -> namesIn(list, pairName)).orElse(List.of()),
                to.value("books", list -> namesIn(list, UnaryOperator.identity()))
                        .orElse(List.of()));
        AlertChoice alerts = new AlertChoice(
                to.value("alerts", Importance::parse).orElse(Importance.ALL),
                to.value("level", LevelChoice::parse).orElse(LevelChoice.ANY),
                to.value("least-move", Destinations::share).orElse(0.0),
                to.value("least-loss", Destinations::money).orElse(0.0));
        return new Filter(names, measures, alerts, measures.impliesLoss());
    }

    private static List<String> namesIn(String names, UnaryOperator<String> spelling) {
        return Stream.of(names.split(","))
                .map(name -> NameChoice.spelt(name.strip(), spelling))
                .toList();
    }

    /** Without its sign, 0.5 could be meant as a percentage or as a share. */
    private static double share(String text) {
        if (!text.matches("\\d*\\.?\\d+ ?%")) {
            throw new IllegalArgumentException("give a percentage of the price with its sign, such as 1.5%");
        }
        return Double.parseDouble(text.replace("%", "")) / 100;
    }

    private static double money(String text) {
        if (!text.matches("(\\d+|[1-9]\\d{0,2}(,\\d{3})+)(\\.\\d+)?")) {
            throw new IllegalArgumentException("give an amount in the book's money, such as 25000");
        }
        return Double.parseDouble(text.replace(",", ""));
    }

    private static int seconds(String text) {
        if (!text.matches("\\d{1,3}")) {
            throw new IllegalArgumentException("give a whole number from 0 to 999");
        }
        return Integer.parseInt(text);
    }
}
