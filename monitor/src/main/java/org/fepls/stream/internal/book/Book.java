package org.fepls.stream.internal.book;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.Split;
import org.fepls.estimator.Risk;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.day.Session;
import org.fepls.stream.day.TradingHours;
import org.jspecify.annotations.Nullable;

/**
 * Moves one book through time: makes its trades, opens and closes its days, and values each minute.
 *
 * <p>A minute is valued only when all the book's symbols have passed it, and a trade is made only when they have passed
 * the minute before. So the results do not depend on how the symbols interleave.
 */
final class Book {
    /** Each minute has members that come before others, which is no news. */
    private static final Duration USUAL_WAIT = Duration.ofSeconds(10);

    private final BookRules rules;
    private final TradingHours hours;
    private final StoredBook state;
    private final Quotes quotes;
    private final BookRecords records;

    /** The member that the book waits for, and the minute that it has to pass. They only save work. */
    private @Nullable Member awaited;

    private long awaitedMinute;
    private boolean hasNews = true;

    /** Whether other members have moved since the last status, and when one is due if the book has not moved by then. */
    private boolean isWaitUntold;

    private @Nullable Instant tellWaitAt;

    private boolean mayNeedOtherSymbols;

    Book(String name, BookRules rules, StoredBook state, Function<String, Member> members, BookOutput output) {
        this.rules = rules;
        this.state = state;
        hours = rules.calendars().of(name);
        quotes = new Quotes(members);
        records = new BookRecords(name, output);
        followHoldings();
    }

    /** Takes a change that has a time. It is made when the book {@link #advance}s to there. */
    void add(Holdings change) {
        state.ledger.add(change);
        awaited = null;
        hasNews = true;
        mayNeedOtherSymbols = true;
    }

    /** Has the next {@link #advance} look again at holdings that were left out, whatever symbol it waits for. */
    void wake() {
        awaited = null;
        hasNews = true;
    }

    /**
     * Goes back to the day's last trade, or to its opening, while the symbol still has its old prices. The profit up to
     * there stands.
     */
    void rewind(String symbol) {
        BookDay day = state.day;
        if (day == null) {
            return;
        }
        long lastMinute = Math.max(state.nextMinute - 1, state.redo == null ? Minutes.NEVER : state.redo.lastMinute());
        state.redo = new Redo(symbol, lastMinute, true);
        state.nextMinute = state.heldSince;
        quotes.reset();
        Stance traded = day.traded();
        BookDay frozen = day.with(frozen(day.opening()), traded == null ? null : frozen(traded));
        state.soFar.rewind(frozen, state.heldSince, frozen.present().valuation().profit(quotes, state.heldSince - 1));
        keep(frozen);
        state.saveProgress();
    }

    /** Follows {@link #rewind}, once the symbol's old prices are gone. */
    void resume(Instant receivedAt) {
        quotes.reset();
        wake();
        advance(receivedAt);
    }

    /** Goes on as far as the symbols allow. */
    void advance(Instant receivedAt) {
        if (awaited != null && awaited.passedUntil() < awaitedMinute) {
            isWaitUntold = true;
            return;
        }
        awaited = null;
        boolean hasMoved = false;
        while (step(receivedAt)) {
            hasMoved = true;
        }
        if (hasMoved) {
            state.saveProgress();
            hasNews = true;
        }
    }

    /** Returns the symbols of the holdings that there are or will be, and of those that the day began with. */
    SortedSet<String> symbols() {
        mayNeedOtherSymbols = false;
        SortedSet<String> symbols = state.ledger.symbols();
        symbols.addAll(Quotes.symbolsOf(openingHoldings()));
        return symbols;
    }

    /** Tells whether the {@link #symbols} may have changed since they were last asked for. */
    boolean mayNeedOtherSymbols() {
        return mayNeedOtherSymbols;
    }

    /** Returns the earliest minute whose price the book may still need. */
    long earliestMinuteNeeded() {
        return state.day != null
                ? state.day.closeMinute()
                : closeMinuteBefore(
                        hours.sessionAt(Minutes.start(quotes.isEmpty() ? tradeMinute() : state.nextMinute)));
    }

    /** Returns the first minute that has yet to be valued. */
    long nextMinute() {
        return state.nextMinute;
    }

    long nextChangeMinute() {
        return state.ledger.nextChangeMinute();
    }

    Optional<String> refusal() {
        return state.ledger.refusal();
    }

    /** Publishes the status, if anything has happened since the last. */
    void announce(Instant now) {
        if (isWaitUntold && tellWaitAt == null) {
            tellWaitAt = now.plus(USUAL_WAIT);
        }
        if (hasNews || (tellWaitAt != null && !now.isBefore(tellWaitAt))) {
            hasNews = false;
            isWaitUntold = false;
            tellWaitAt = null;
            records.status(state, quotes, hours, rules.sampleNeeded(), waitingFor(), now);
        }
    }

    /** Publishes what the present holdings can lose from the minute to the end of the open day. */
    void lookAheadFrom(long minute) {
        BookDay day = state.day;
        if (day != null
                && day.present().forecast().hasBounds()
                && minute >= day.startMinute()
                && minute < day.endMinute()) {
            List<Risk> risks = state.soFar.liveliness.restOfDay(day.present().forecast(), day.minuteOf(minute));
            records.outlook(day, minute, risks, state.soFar.profit);
        }
    }

    /** Returns the symbols that hold the next minute or trade up. If none has got there, only those never heard do. */
    private List<String> waitingFor() {
        if (awaited == null) {
            return List.of();
        }
        List<Member> needed =
                Quotes.symbolsOf(Stream.concat(state.ledger.heldAt(awaitedMinute + 1).stream(), followedHoldings()))
                        .stream()
                        .map(quotes::member)
                        .toList();
        boolean isAnyThere = needed.stream().anyMatch(member -> member.passedUntil() >= awaitedMinute);
        return needed.stream()
                .filter(member -> member.passedUntil() < (isAnyThere ? awaitedMinute : Minutes.NEVER + 1))
                .map(Member::symbol)
                .toList();
    }

    private boolean step(Instant receivedAt) {
        long minute = state.nextMinute;
        if (state.redo != null && state.redo.awaitsPrices()) {
            return tryReprice(state.redo, requireNonNull(state.day), minute);
        }
        if (quotes.isEmpty() || state.ledger.nextChangeMinute() <= minute) {
            return state.ledger.nextChangeMinute() != Minutes.FOREVER && tryTrade(tradeMinute());
        }
        if (state.day != null && state.day.present().valuation().canGrow(quotes, minute - 1)) {
            trade(state.ledger.held(), state.ledger.held(), minute);
            return true;
        }
        Member slowest = quotes.slowest();
        if (isAwaited(slowest, minute)) {
            return false;
        }
        long eventMinute = Math.min(quotes.minuteAfter(minute - 1), state.ledger.nextChangeMinute());
        if (eventMinute > minute) {
            passTo(Math.min(eventMinute, slowest.passedUntil() + 1), receivedAt);
        } else {
            Map<String, Split> splits = quotes.splitsAt(minute);
            if (splits.isEmpty() || isRedone(minute)) {
                value(minute, receivedAt);
            } else {
                valueAndSplit(minute, splits, receivedAt);
            }
            passTo(minute + 1, receivedAt);
        }
        return true;
    }

    private Stance frozen(Stance stance) {
        return new Stance(stance.valuation().frozenAt(quotes, state.heldSince - 1), stance.forecast());
    }

    /** Gives a rewound day its prices and forecasts again, once its symbols are there. */
    private boolean tryReprice(Redo redo, BookDay day, long minute) {
        if (!quotes.isEmpty() && (isAwaited(quotes.slowest(), minute - 1) || quotes.awaitsPast())) {
            return false;
        }
        state.redo = new Redo(redo.symbol(), redo.lastMinute(), false);
        Valuation opening = Valuation.of(day.opening().valuation().holdings(), quotes, day.closeMinute(), minute - 1);
        BookDay opened = day.with(forecast(opening, day.session()), null);
        records.forecast(opened, null);
        Stance traded = day.traded();
        if (traded == null) {
            keep(opened);
        } else {
            revalue(opened.with(opened.opening(), traded), traded.valuation().holdings(), minute);
        }
        return true;
    }

    /** Withdraws the alerts that the new prices do not bear out, once the day is back where it was. */
    private void endRedo(BookDay day, Instant receivedAt) {
        Redo redo = state.redo;
        if (redo != null) {
            state.redo = null;
            state.saveDay();
            List<DayAlerts.Raised> wrong =
                    state.soFar.alerts.withdraw(state.heldSince, state.soFar.lows.largestBelieved());
            records.withdrawal(day, wrong, redo.symbol(), redo.lastMinute(), receivedAt);
        }
    }

    private boolean isRedone(long minute) {
        return state.redo != null && minute <= state.redo.lastMinute();
    }

    private long tradeMinute() {
        return Math.max(state.nextMinute, state.ledger.nextChangeMinute());
    }

    private boolean isAwaited(Member member, long minute) {
        if (member.passedUntil() >= minute) {
            return false;
        }
        awaited = member;
        awaitedMinute = minute;
        return true;
    }

    private boolean tryTrade(long minute) {
        List<Holding> before = state.ledger.held();
        List<Holding> after = state.ledger.heldAt(minute);
        for (String symbol : Quotes.symbolsOf(after.stream()).descendingSet()) {
            if (isAwaited(quotes.member(symbol), minute - 1)) {
                return false;
            }
        }
        moveTo(minute);
        state.ledger.moveTo(minute);
        if (!after.equals(before)) {
            quotes.follow(Stream.concat(before.stream(), followedHoldings()));
            trade(before, after, minute);
        }
        followHoldings();
        return true;
    }

    /** A trade opens the day, so that it has its forecast at once. One before the day's start changes its opening. */
    private void trade(List<Holding> before, List<Holding> after, long minute) {
        Session session = state.day == null ? hours.sessionAt(Minutes.start(minute)) : state.day.session();
        if (minute <= Minutes.of(session.start())) {
            open(session, after, minute);
        } else {
            revalue(state.day == null ? open(session, before, minute) : state.day, after, minute);
        }
    }

    private BookDay open(Session session, List<Holding> holdings, long minute) {
        long closeMinute = closeMinuteBefore(session);
        Stance opening = forecast(Valuation.of(holdings, quotes, closeMinute, minute - 1), session);
        LocalDate previous = state.previous == null ? null : state.previous.date();
        BookDay day = new BookDay(
                session,
                previous,
                closeMinute,
                opening,
                null,
                opening.forecast().risks());
        state.soFar = new DaySoFar();
        state.heldSince = minute;
        keep(day);
        records.forecast(day, null);
        return day;
    }

    /** Has the day go on with these holdings from the minute's start. */
    private void revalue(BookDay day, List<Holding> holdings, long minute) {
        Valuation valuation = day.present().valuation().tradedFor(holdings, quotes, day.closeMinute(), minute - 1);
        BookDay traded = day.tradedFor(forecast(valuation, day.session()));
        state.heldSince = minute;
        keep(traded);
        records.forecast(traded, Minutes.start(minute));
    }

    private Stance forecast(Valuation valuation, Session session) {
        return new Stance(valuation, BookForecast.of(rules, hours, quotes::member, valuation, session, state.memory));
    }

    /** A quantity that was given in new shares ahead of their first price has been valued at that of the old ones. */
    private void valueAndSplit(long minute, Map<String, Split> splits, Instant receivedAt) {
        List<Holding> before = state.ledger.held();
        state.ledger.countInOldShares(splits);
        if (!state.ledger.held().equals(before)) {
            trade(before, state.ledger.held(), minute);
        }
        value(minute, receivedAt);
        state.ledger.countInNewShares(splits);
    }

    private void value(long minute, Instant receivedAt) {
        BookDay day = state.day;
        Session session = day == null ? hours.sessionAt(Minutes.start(minute)) : day.session();
        if (minute < Minutes.of(session.start())) {
            return;
        }
        if (day == null) {
            day = open(session, state.ledger.held(), minute);
        }
        DaySoFar soFar = state.soFar;
        Valuation present = day.present().valuation();
        double profitBefore = soFar.profit;
        soFar.openingProfit = day.opening().valuation().profit(quotes, minute);
        soFar.profit = day.traded() == null ? soFar.openingProfit : present.profit(quotes, minute);
        soFar.liveliness.see(
                day.minuteOf(minute), soFar.profit - profitBefore, day.present().forecast(), rules);
        for (Quotes.BadPrint print : quotes.takenBackAt(minute)) {
            soFar.liveliness.forgetUpTo(day.minuteOf(minute));
            soFar.openingLows.disbelieveFrom(print.minute());
            soFar.lows.disbelieveFrom(print.minute());
            if (!isRedone(minute)) {
                records.withdrawal(
                        day, soFar.alerts.withdraw(print.minute(), -soFar.profit), print.symbol(), minute, receivedAt);
            }
        }
        soFar.openingLows.see(minute, -soFar.openingProfit);
        soFar.lows.see(minute, -soFar.profit);
        if (!isRedone(minute)) {
            records.breaches(
                    day, soFar.alerts.raise(minute, -soFar.profit, day.alertRisks()), soFar.profit, quotes, receivedAt);
        }
    }

    /** Moves on over minutes in which nothing more happens, with an outlook at each fifth. */
    private void passTo(long minute, Instant receivedAt) {
        long last = state.day == null ? state.nextMinute : Math.min(minute, state.day.endMinute());
        for (long from = state.nextMinute + 1; from <= last; from++) {
            if (from % OutlookScope.EVERY_MINUTES == 0 && rules.outlooks().covers(Minutes.start(from), receivedAt)) {
                lookAheadFrom(from);
            }
        }
        if (state.day != null && !isRedone(minute)) {
            endRedo(state.day, receivedAt);
        }
        moveTo(minute);
    }

    private void moveTo(long minute) {
        state.nextMinute = minute;
        if (state.day != null && minute >= state.day.endMinute()) {
            close(state.day);
        }
    }

    private void close(BookDay day) {
        Session session = day.session();
        BookForecast forecast = day.opening().forecast();
        if (forecast.hasBounds() && mostBars(day.opening(), session) >= forecast.barsNeeded()) {
            records.outcome(day, state.soFar);
            state.memory =
                    rules.model().learn(state.memory, forecast.risks(), state.soFar.openingLows.largestBelieved());
        }
        if (day.present().valuation().legs().isEmpty()) {
            state.previous = null;
        } else if (mostBars(day.present(), session) > 0) {
            state.previous = session;
        }
        keep(null);
        followHoldings();
    }

    private int mostBars(Stance stance, Session session) {
        return stance.valuation().legs().stream()
                .map(leg -> quotes.member(leg.symbol()).past().read(session.start(), session.end()))
                .mapToInt(stretch -> stretch.barsIn(session))
                .max()
                .orElse(0);
    }

    private long closeMinuteBefore(Session session) {
        Session previous = state.previous == null ? hours.sessionBefore(session.date()) : state.previous;
        return Minutes.of(previous.end()) - 1;
    }

    private void keep(@Nullable BookDay day) {
        state.day = day;
        state.saveDay();
    }

    private void followHoldings() {
        quotes.follow(followedHoldings());
        mayNeedOtherSymbols = true;
    }

    private Stream<Holding> followedHoldings() {
        return Stream.concat(state.ledger.held().stream(), openingHoldings());
    }

    private Stream<Holding> openingHoldings() {
        return state.day == null ? Stream.empty() : state.day.opening().valuation().holdings().stream();
    }
}
