package org.fepls.delivery;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fepls.delivery.internal.event.AlertChoice;
import org.fepls.delivery.internal.event.Expectation;
import org.fepls.delivery.internal.event.Filter;
import org.fepls.delivery.internal.event.Monitored;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.event.Statuses;
import org.fepls.delivery.internal.route.Destination;
import org.fepls.delivery.internal.route.JsonPrinter;
import org.fepls.delivery.internal.route.LinePrinter;
import org.fepls.delivery.internal.route.Outbox;
import org.fepls.delivery.internal.route.Recipient;
import org.fepls.delivery.internal.route.Route;
import org.fepls.delivery.internal.service.Endpoint;
import org.fepls.display.Mutes;
import org.fepls.display.Target;
import org.fepls.display.Text;
import org.fepls.health.Blindness;
import org.fepls.health.BlindnessWatch;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.jspecify.annotations.Nullable;

/** Prints events and posts them, with a thread and a place in the topics for each destination. */
public final class Watch implements AutoCloseable {
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(5);
    private static final Duration HEARTBEAT_CHECK = Duration.ofMillis(500);

    private final Cluster cluster;
    private final Selection selection;
    private final Destinations destinations;
    private final Monitored monitored;
    private final PrintWriter out;
    private final Consumer<String> remarks;
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "watch");
        thread.setDaemon(true);
        return thread;
    });
    private final CompletableFuture<Void> end = new CompletableFuture<>();

    /** Counts the routes that have yet to start. "Watching" is said after the last, when nothing more can be missed. */
    private final AtomicInteger starting = new AtomicInteger();

    public Watch(
            Cluster cluster,
            Selection selection,
            Destinations destinations,
            Monitored monitored,
            PrintWriter out,
            Consumer<String> remarks) {
        this.cluster = cluster;
        this.selection = selection;
        this.destinations = destinations;
        this.monitored = monitored;
        this.out = out;
        this.remarks = remarks;
    }

    /**
     * Runs until it is closed, a route fails, or the output is closed and there is nothing to post.
     *
     * @param silenceTimeout how long the app may be silent before that is told, up to a minute
     */
    public void run(Duration silenceTimeout) {
        if (selection.measures().isEmpty()
                && (selection.isJson() || destinations.webhook().isPresent())) {
            remarks.accept((selection.isJson() ? "--json" : "--webhook")
                    + " gives the measure jump alone. Add --measure all,loss for falls, rises and books.");
        }
        try (BlindnessWatch app = BlindnessWatch.start(cluster, silenceTimeout, this::remarkOnUnknown)) {
            List<Route> routes = plans().stream()
                    .map(plan -> new Route(cluster, silenceTimeout, plan, () -> outagesIn(app.current())))
                    .toList();
            starting.set(routes.size());
            routes.forEach(route -> start(() -> route.run(() -> !end.isDone())));
            destinations.heartbeat().ifPresent(url -> start(() -> beat(url, app, routes)));
            end.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    /** Lets posts that are under way finish, and hands the groups over. */
    @Override
    public void close() {
        end.complete(null);
        threads.shutdown();
        try {
            var unused = threads.awaitTermination(TIME_TO_FINISH.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private List<Route.Plan> plans() {
        List<Route.Plan> plans = new ArrayList<>();
        plans.add(plan(
                ownGroup(),
                selection.isJson() ? selection.forPrograms() : selection.forPeople(),
                this::ownRecipient,
                ""));
        for (Destination to : destinations.named()) {
            plans.add(plan(to.group(), to.filter(), () -> outbox(to), to.title() + ": "));
        }
        return plans;
    }

    private Route.Plan plan(@Nullable String group, Filter filter, Supplier<Recipient> recipients, String heading) {
        return new Route.Plan(group, selection.fromBeginning(), recipients, new Announcer(group, filter, heading));
    }

    private Recipient ownRecipient() {
        Recipient printer = printer();
        return destinations
                .webhook()
                .<Recipient>map(hook -> outbox(hook).after(printer))
                .orElse(printer);
    }

    private @Nullable String ownGroup() {
        return destinations.webhook().map(Destination::group).orElse(selection.group());
    }

    private Recipient printer() {
        return selection.isJson()
                ? new JsonPrinter(
                        selection.forPrograms(), selection::isKnownToPrograms, selection::json, this::print, remarks)
                : new LinePrinter(selection.forPeople(), this::print);
    }

    private Outbox outbox(Destination destination) {
        return new Outbox(
                destination,
                selection.fromBeginning(),
                destinations.refused(),
                remarks,
                System::nanoTime,
                InstantSource.system());
    }

    /** A closed pipe ends a watch, unless it has posts to make. The line that was not printed stays unhandled. */
    private void print(String line) {
        out.println(line);
        if (out.checkError()
                && destinations.webhook().isEmpty()
                && destinations.named().isEmpty()) {
            end.complete(null);
            throw new CancellationException();
        }
    }

    private void start(Runnable work) {
        var unused = CompletableFuture.runAsync(work, threads).exceptionally(failure -> {
            end.completeExceptionally(failure);
            return null;
        });
    }

    private void beat(Endpoint url, BlindnessWatch app, List<Route> routes) {
        Heartbeat heartbeat = new Heartbeat(
                url, () -> app.isSeenWell() && routes.stream().allMatch(Route::isKeepingUp), remarks, System::nanoTime);
        while (!end.isDone()) {
            heartbeat.beatIfDue();
            LockSupport.parkNanos(HEARTBEAT_CHECK.toNanos());
        }
    }

    private void remarkOnUnknown(List<Blindness> found) {
        found.stream()
                .filter(blindness -> !blindness.cause().isAlarm())
                .map(Blindness::text)
                .forEach(remarks);
    }

    private static List<Outage> outagesIn(List<Blindness> found) {
        return found.stream()
                .filter(blindness -> blindness.cause().isAlarm())
                .map(blindness -> Outage.ofAll(blindness.cause().label(), blindness.since(), blindness.text()))
                .toList();
    }

    /** Tells the user how one route starts. */
    private final class Announcer implements Route.Listener {
        private final @Nullable String group;
        private final Filter filter;
        private final String heading;
        private boolean hasStarted;

        Announcer(@Nullable String group, Filter filter, String heading) {
            this.group = group;
            this.filter = filter;
            this.heading = heading;
        }

        @Override
        public void onReading(boolean resumed, Statuses statuses) {
            remarkOnChoice(statuses);
            if (resumed) {
                remarks.accept(heading + "The group resumes where it stopped."
                        + (selection.fromBeginning() && heading.isEmpty()
                                ? " To start again, name a new --group."
                                : ""));
            } else if (!selection.fromBeginning()) {
                remarkOnStart(statuses);
            }
            started();
        }

        @Override
        public void onStandingBy() {
            remarks.accept(heading + "Another watch has the group " + group + ". Standing by to take over.");
            started();
        }

        private void remarkOnChoice(Statuses statuses) {
            Monitored shown = monitored.asShownBy(statuses);
            shown.flawsOf(filter).forEach(flaw -> remarks.accept(heading + flaw));
            String advice = heading.isEmpty() ? " --alerts notable gives fewer." : " alerts = notable gives fewer.";
            remarks.accept(heading
                    + new Expectation(shown, filter).words(statuses.targets())
                    + (filter.alerts().equals(AlertChoice.ALL) ? advice : ""));
            if (heading.isEmpty()) {
                statuses.mutes().at(Instant.now()).stream().map(Mutes::words).forEach(remarks);
            }
        }

        private void remarkOnStart(Statuses statuses) {
            for (Target unknown : filter.unmatchedBy(statuses.targets())) {
                remarks.accept(heading + "No " + unknown.kind().label() + " " + unknown.name()
                        + " has been seen yet. Check its spelling.");
            }
            String stalled = statuses.stalls().current().stream()
                    .filter(filter)
                    .map(stall -> stall.status().getPair())
                    .collect(Collectors.joining(", "));
            if (!stalled.isEmpty()) {
                remarks.accept(heading + "Already stalled: " + stalled + ".");
            }
            statuses.books().current().stream()
                    .filter(filter)
                    .forEach(trouble -> remarks.accept(heading + "Since " + trouble.text()));
        }

        private void started() {
            if (!hasStarted && starting.decrementAndGet() == 0) {
                int count = destinations.named().size();
                remarks.accept("Watching " + cluster.topics().of(Topic.BREACHES)
                        + (ownGroup() == null ? "" : " as the group " + ownGroup())
                        + (count == 0 ? "" : ", for " + Text.count(count, "destination"))
                        + ". Press Ctrl-C to stop.");
            }
            hasStarted = true;
        }
    }
}
