package org.fepls.delivery;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.fepls.delivery.internal.event.AlertChoice;
import org.fepls.delivery.internal.event.BookTroubles;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.MeasureChoice;
import org.fepls.delivery.internal.event.Stalls;
import org.fepls.delivery.internal.event.Statuses;
import org.fepls.delivery.internal.route.Destination;
import org.fepls.delivery.internal.route.Muffler;
import org.fepls.delivery.internal.route.Outbox;
import org.fepls.delivery.internal.route.Reading;
import org.fepls.delivery.internal.route.Recipient;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.fepls.schemas.Measure;
import org.fepls.schemas.TopicNames;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives a test a destination named desk, with its server and its outbox, on a clock that the test moves. */
abstract class AtDesk {
    private static final Duration TICK = Duration.ofMillis(100);

    final List<String> remarks = new ArrayList<>();
    final Stalls stalls = new Stalls();
    final BookTroubles books = new BookTroubles(Duration.ofMinutes(1));

    final Statuses statuses = new Statuses(stalls, books);

    @TempDir
    Path folder;

    StrictServer server;
    Destinations destinations;
    Recipient outbox;
    private long arrivals;

    void open(Documented service) throws IOException {
        open(service, Map.of());
    }

    void open(Documented service, Map<String, String> moreSettings) throws IOException {
        server = new StrictServer(service);
        Map<String, String> settings = service.settings(server.url());
        settings.putAll(moreSettings);
        destinations = new Destinations(TopicNames.DEFAULT, folder);
        destinations.addNamed(settings, name -> name, name -> Set.of(Measure.parse(name)));
        serve(destinations.named().get(0));
    }

    void openWebhook(String secret) throws IOException {
        server = new StrictServer(Documented.WEBHOOK);
        destinations = new Destinations(TopicNames.DEFAULT, folder);
        destinations.setWebhook(
                server.url() + Documented.WEBHOOK.path,
                secret,
                new Selection(
                        new TreeSet<>(),
                        new TreeSet<>(),
                        AlertChoice.ALL,
                        new MeasureChoice(Set.of(), false),
                        false,
                        false,
                        false,
                        null));
        serve(destinations.webhook().orElseThrow());
    }

    @AfterEach
    void closeServer() {
        server.close();
    }

    void raise(Event... events) {
        Stream.of(events).forEach(event -> outbox.accept(new NumberedEvent(arrivals++, event)));
    }

    void pass(double seconds) {
        for (int tick = 0; tick < Math.round(seconds * 1000 / TICK.toMillis()); tick++) {
            server.nanos.addAndGet(TICK.toNanos());
            boolean isBusy = true;
            while (isBusy) {
                isBusy = outbox.work(new Reading(true, statuses, List.of()));
            }
        }
    }

    /** The clock starts at the minute of the events. */
    Instant now() {
        return Events.MINUTE.plusNanos(server.nanos.get());
    }

    List<String> taken(String jsonPointer) {
        return server.taken().stream()
                .map(post -> post.json().at(jsonPointer).asText())
                .toList();
    }

    private void serve(Destination destination) {
        outbox = new Muffler(
                new Outbox(destination, false, destinations.refused(), remarks::add, server.nanos::get, this::now),
                statuses.mutes(),
                this::now);
    }
}
