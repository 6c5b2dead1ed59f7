package org.fepls.delivery.internal.route;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.Withdrawn;
import org.fepls.delivery.internal.service.Reply;
import org.fepls.delivery.internal.source.Countdown;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.fepls.display.Target;
import org.fepls.http.BackOff;

/**
 * Posts a queue of events, oldest first, each until it is taken.
 *
 * <p>No status tells a bad event from a bad URL or token: Telegram and PagerDuty answer 400 to both. So while the oldest
 * event is refused, later ones are tried too. It is set aside only if it is refused again after one of them was taken.
 */
final class Courier {
    private static final BackOff BACK_OFF = new BackOff(Duration.ofMillis(500), Duration.ofMinutes(1));
    private static final int REFUSALS_BEFORE_LATER_EVENTS = 3;
    private static final Duration PAUSE_BEFORE_UNTRIED = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Destination destination;
    private final RefusedEvents refused;
    private final Consumer<String> remarks;
    private final Deque<Letter> queue = new ArrayDeque<>();

    /** What the service asked for, which nothing shortens. */
    private final Countdown servicePause;

    private final Countdown backOff;
    private final Countdown shortBackOff;
    private final Countdown patience;

    /** The failures since a post was last taken. */
    private int failures;

    /** Halved by each refusal, to find the event that a refusal is about. */
    private int mostInAPost = Integer.MAX_VALUE;

    private boolean triesLaterEventNext;
    private boolean isGone;

    private static final class Letter {
        final NumberedEvent arrival;
        int refusals;
        boolean isOvertaken;

        Letter(NumberedEvent arrival) {
            this.arrival = arrival;
        }

        Event event() {
            return arrival.event();
        }
    }

    Courier(Destination destination, RefusedEvents refused, Consumer<String> remarks, LongSupplier nanoClock) {
        this.destination = destination;
        this.refused = refused;
        this.remarks = remarks;
        servicePause = new Countdown(nanoClock);
        backOff = new Countdown(nanoClock);
        shortBackOff = new Countdown(nanoClock);
        patience = new Countdown(nanoClock);
    }

    void add(NumberedEvent arrival) {
        queue.add(new Letter(arrival));
    }

    int size() {
        return queue.size();
    }

    long firstNumber() {
        return queue.stream().mapToLong(letter -> letter.arrival.number()).min().orElse(NumberedEvent.NONE);
    }

    boolean isFailing() {
        return isGone || (failures > 0 && patience.isOver());
    }

    boolean isDue() {
        return !queue.isEmpty()
                && !isGone
                && servicePause.isOver()
                && (triesLaterEventNext || backOff.isOver() || (shortBackOff.isOver() && hasUntriedBehindRefused()));
    }

    /** Makes one post, and tells whether that emptied the queue. */
    boolean post(int pairCount) {
        boolean isOutOfTurn = triesLaterEventNext;
        List<Letter> letters = isOutOfTurn ? List.of(likeliestLaterLetter()) : oldestLetters();
        triesLaterEventNext = false;
        Reply reply =
                destination.service().post(letters.stream().map(Letter::event).toList(), pairCount);
        servicePause.start(reply.pause());
        switch (reply.verdict()) {
            case TAKEN -> onTaken(letters, isOutOfTurn);
            case DELAYED -> onDelayed(letters, reply);
            case REFUSED -> onRefused(letters, reply, isOutOfTurn);
            case GONE -> onGone(reply);
        }
        return queue.isEmpty();
    }

    private void onTaken(List<Letter> letters, boolean isOutOfTurn) {
        queue.removeAll(new HashSet<>(letters));
        if (isOutOfTurn) {
            queue.forEach(letter -> letter.isOvertaken = letter.refusals > 0);
        }
        startAfresh();
    }

    private void onGone(Reply reply) {
        isGone = true;
        remarks.accept(destination.title() + " no longer exists (" + reply.reason()
                + "), and is not called again. Its events are kept. Give it a new url, and start watch again.");
    }

    private void onDelayed(List<Letter> letters, Reply reply) {
        Duration pause = backOffAfter(reply);
        shortBackOff.start(pause);
        report(letters, reply, pause, "");
    }

    private void onRefused(List<Letter> letters, Reply reply, boolean isOutOfTurn) {
        if (letters.size() > 1) {
            mostInAPost = letters.size() / 2;
            return;
        }
        Letter letter = letters.get(0);
        letter.refusals++;
        if (letter.isOvertaken && !isOutOfTurn) {
            remarks.accept(destination.title() + " refused " + letter.event().id() + " (" + reply.reason()
                    + "), but takes other events. " + refused.setAside(destination, letter.event(), reply));
            queue.remove(letter);
            startAfresh();
        } else if (!isOutOfTurn) {
            mostInAPost = 1;
            boolean isWorthTelling = backOff.isOver();
            Duration pause = isWorthTelling ? backOffAfter(reply) : PAUSE_BEFORE_UNTRIED;
            shortBackOff.start(PAUSE_BEFORE_UNTRIED);
            triesLaterEventNext = letter.refusals >= REFUSALS_BEFORE_LATER_EVENTS
                    && laterLetters().findAny().isPresent();
            if (isWorthTelling) {
                report(letters, reply, pause, " " + destination.remedy());
            }
        }
    }

    private List<Letter> oldestLetters() {
        int most = queue.element().isOvertaken ? 1 : destination.service().eventsInAPost();
        return queue.stream().limit(Math.min(most, mostInAPost)).toList();
    }

    /** What is wrong with one event is often wrong with all of its pair or book. */
    private Letter likeliestLaterLetter() {
        Optional<Target> suspect = queue.element().event().target();
        return laterLetters()
                .min(Comparator.<Letter>comparingInt(letter -> letter.refusals)
                        .thenComparing(letter -> letter.event().target().equals(suspect)))
                .orElseThrow();
    }

    private boolean hasUntriedBehindRefused() {
        return queue.element().refusals >= REFUSALS_BEFORE_LATER_EVENTS
                && laterLetters().anyMatch(letter -> letter.refusals == 0);
    }

    /** Returns those that may go out of turn. A withdrawal may not, or it could overtake its alert. */
    private Stream<Letter> laterLetters() {
        return queue.stream().skip(1).filter(letter -> !(letter.event() instanceof Withdrawn));
    }

    private Duration backOffAfter(Reply reply) {
        if (failures++ == 0) {
            patience.start(PATIENCE);
        }
        Duration pause = BackOff.atLeast(reply.pause(), BACK_OFF.after(failures));
        backOff.start(pause);
        return pause;
    }

    private void startAfresh() {
        failures = 0;
        mostInAPost = Integer.MAX_VALUE;
        backOff.start(Duration.ZERO);
    }

    private void report(List<Letter> letters, Reply reply, Duration pause, String remedy) {
        remarks.accept(String.format(
                Locale.ROOT,
                "%s did not take %s (%s). It is kept, and tried again in %.1f s.%s",
                destination.title(),
                letters.size() == 1 ? letters.get(0).event().id() : "a post of " + letters.size() + " events",
                reply.reason(),
                pause.toMillis() / 1e3,
                remedy));
    }
}
