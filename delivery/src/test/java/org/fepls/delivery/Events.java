package org.fepls.delivery;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Breach;
import org.fepls.avro.HoldingProfit;
import org.fepls.avro.LossBreach;
import org.fepls.avro.PairState;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Withdrawal;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.Stall;
import org.fepls.delivery.internal.event.Withdrawn;
import org.fepls.display.AnyBreach;

/** Events as the stream app raises them. */
final class Events {
    static final Instant MINUTE = Instant.parse("2024-06-25T09:29:00Z");

    private Events() {}

    static Alert fall(String pair, double size) {
        return alert(pair, "fall", 0.995, -size, MINUTE);
    }

    static Alert alert(String pair, String measure, double level, double logReturn, Instant minute) {
        return new Alert(
                AnyBreach.of(Breach.newBuilder()
                        .setId(pair + "/" + measure + "/2024-06-25/" + level)
                        .setPair(pair)
                        .setSymbol(pair)
                        .setMeasure(measure)
                        .setDay(LocalDate.parse("2024-06-25"))
                        .setStart(MINUTE.truncatedTo(ChronoUnit.HOURS))
                        .setLevel(level)
                        .setHighestLevel(level)
                        .setMinute(minute)
                        .setLogReturn(logReturn)
                        .setValueAtRisk(0.01)
                        .setExpectedShortfall(0.02)
                        .setModel("calibrated")
                        .setReceivedAt(minute)
                        .build()),
                minute);
    }

    /** Returns an alert of a symbol or a book whose usual day is 1% or 1,000, and whose top level is 0.995. */
    static Alert sized(String name, String measure, double level, double usualDays) {
        AnyBreach breach = measure.equals("loss")
                ? AnyBreach.of(lossBuilder(name, level, 1000 * usualDays)
                        .setTopLevel(0.995)
                        .setUsualDay(1000.0)
                        .build())
                : AnyBreach.of(Breach.newBuilder((Breach) alert(name, measure, level, -0.01 * usualDays, MINUTE)
                                .breach()
                                .source())
                        .setTopLevel(0.995)
                        .setUsualDay(0.01)
                        .build());
        return new Alert(breach, MINUTE);
    }

    static Alert loss(String book, double level, double loss) {
        return new Alert(AnyBreach.of(lossBuilder(book, level, loss).build()), MINUTE);
    }

    private static LossBreach.Builder lossBuilder(String book, double level, double loss) {
        Instant start = MINUTE.truncatedTo(ChronoUnit.DAYS);
        return LossBreach.newBuilder()
                .setId(book + "/loss/2024-06-25/" + level)
                .setBook(book)
                .setDay(LocalDate.parse("2024-06-25"))
                .setStart(start)
                .setEnd(start.plus(Duration.ofDays(1)))
                .setLevel(level)
                .setHighestLevel(level)
                .setMultiple(1)
                .setHighestMultiple(1)
                .setMinute(MINUTE)
                .setProfit(-loss)
                .setValueAtRisk(1000)
                .setExpectedShortfall(2000)
                .setPriorWeight(0)
                .setProfits(List.of(new HoldingProfit("BTCUSD", -loss)))
                .setStale(List.of())
                .setProblems(List.of())
                .setReceivedAt(MINUTE);
    }

    static BookStatus.Builder book(BookState state, String... problems) {
        return BookStatus.newBuilder()
                .setBook("desk")
                .setState(state)
                .setHoldings(List.of())
                .setDay(LocalDate.parse("2024-06-25"))
                .setProfit(0)
                .setLargestLoss(0)
                .setBounds(List.of())
                .setAlertBounds(List.of())
                .setContributions(List.of())
                .setProfits(List.of())
                .setSampleSize(0)
                .setSampleNeeded(5)
                .setPriorWeight(0)
                .setStale(List.of())
                .setWaitingFor(List.of())
                .setProblems(List.of(problems))
                .setUpdatedAt(MINUTE);
    }

    static Withdrawn withdrawn(Alert alert) {
        AnyBreach breach = alert.breach();
        Instant next = breach.minute().plusSeconds(60);
        return new Withdrawn(
                new Withdrawal(
                        List.of(alert.id()),
                        breach.target().name(),
                        breach.source() instanceof Breach ofPair ? ofPair.getSymbol() : "BTCUSD",
                        breach.measure(),
                        breach.day(),
                        breach.start(),
                        breach.level(),
                        breach.minute(),
                        next,
                        next),
                alert.id(),
                alert,
                false);
    }

    static Alert again(Alert alert) {
        Instant later = MINUTE.plusSeconds(600);
        return new Alert(
                AnyBreach.of(Breach.newBuilder((Breach) alert.breach().source())
                        .setId(alert.id() + "/again1")
                        .setMinute(later)
                        .build()),
                later);
    }

    static PairStatus status(String pair, PairState state, int second) {
        return statusBuilder(pair, state, second).build();
    }

    static PairStatus.Builder statusBuilder(String pair, PairState state, int second) {
        return PairStatus.newBuilder()
                .setPair(pair)
                .setSymbol(pair)
                .setState(state)
                .setModel("calibrated")
                .setSampleSize(100)
                .setSampleNeeded(100)
                .setWaitingFor(List.of())
                .setSilent(state == PairState.STALLED ? List.of(pair) : List.of())
                .setHeldDays(0)
                .setDroppedDays(0)
                .setPeak(0)
                .setBounds(List.of())
                .setUpdatedAt(MINUTE.plusSeconds(second));
    }

    static Stall stall(String pair) {
        return new Stall(status(pair, PairState.STALLED, 0));
    }

    static Stall recovery(String pair) {
        return new Stall(status(pair, PairState.MONITORING, 1));
    }
}
