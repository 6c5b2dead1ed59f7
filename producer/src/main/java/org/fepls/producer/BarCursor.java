package org.fepls.producer;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.fepls.avro.Position;
import org.fepls.avro.Split;
import org.fepls.schemas.InputLimits;
import org.jspecify.annotations.Nullable;

/** Where one symbol's bars have got to, and what each next one is to them. */
final class BarCursor {
    /** More bars than this at one price are a closed market that the source has filled in. */
    static final int MAX_FLAT_BARS = 60;

    /** Some vendors number shares afresh each day. A future keeps its number for weeks. */
    private static final Duration SHORTEST_NUMBERED_CONTRACT = Duration.ofDays(5);

    /** A split this large is plain to see in the prices, unless they have been adjusted for it. */
    private static final double PLAIN_SPLIT = Math.log(1.2);

    enum Step {
        /** The symbol is already past that minute. */
        OLD,
        RETURN,
        /** The first bar after a gap or a closed market. */
        GAP,
        /** The first bar of another contract, whose price says nothing of the last one's. */
        ROLL,
        /** It repeats the last price of a closed market. */
        FILLED,
        /** Close before a leap, which the monitor then believes, and which has carried the change. */
        COUNTED
    }

    private Bar last;
    private Bar trusted;
    private Bar previous;
    private Instant contractSince;
    private int flatBars;

    /** Null if an earlier release began the symbol. */
    private @Nullable Instant firstMinute;

    private long checksum;

    /** Splits after this minute have yet to show. A price that only repeats the last one shows none. */
    private Instant splitsFrom;

    /** The splits and dividends that the latest bar is the first to follow. */
    private Splits.@Nullable Entry listed;

    BarCursor(Bar first) {
        last = first;
        trusted = first;
        previous = first;
        contractSince = first.minute();
        firstMinute = first.minute();
        checksum = checksumWith(first);
        splitsFrom = first.minute();
    }

    BarCursor(Position position) {
        this(barOf(position, position.getMinute(), position.getClose()));
        if (position.getLeapMinute() != null) {
            last = barOf(position, position.getLeapMinute(), position.getLeapClose());
            splitsFrom = last.minute();
        }
        contractSince = Objects.requireNonNullElse(position.getContractSince(), contractSince);
        flatBars = position.getFlatBars();
        firstMinute = position.getFirstMinute();
        checksum = position.getChecksum();
    }

    Step advance(Bar bar) {
        long secondsOn = secondsBetween(last.minute(), bar.minute());
        if (secondsOn == 0 || !bar.minute().isAfter(trusted.minute())) {
            return Step.OLD;
        }
        previous = secondsOn > 0 ? last : trusted;
        long gapSeconds = secondsBetween(previous.minute(), bar.minute());
        last = bar;
        checksum = checksumWith(bar);
        // After a leap the position waits for a second bar, or one stray stamp would make all later bars look old.
        trusted = gapSeconds > InputLimits.MAX_LEAP.toSeconds() ? previous : bar;
        boolean isAfterGap = gapSeconds > InputLimits.MAX_GAP.toSeconds() || isClosed();
        flatBars = isFlat() ? Math.min(flatBars, MAX_FLAT_BARS) + 1 : 0;
        findSplits(gapSeconds);
        if (rolls(isAfterGap)) {
            return Step.ROLL;
        }
        if (isClosed()) {
            return Step.FILLED;
        }
        if (secondsOn < 0 && -secondsOn <= InputLimits.LEAP_AGREEMENT.toSeconds()) {
            return Step.COUNTED;
        }
        return isAfterGap ? Step.GAP : Step.RETURN;
    }

    /** Returns the latest bar's log change, or NaN if the source gave none, or has just changed from returns. */
    double change(DoubleUnaryOperator log) {
        return listed == null || lacksListedSplit()
                ? priceChange(log)
                : priceChange(log) + log.applyAsDouble(worthOf(listed));
    }

    /** Returns the split that the change leaves out, if any. */
    @Nullable
    Split split() {
        return listed == null || listed.ratio() == 1 || lacksListedSplit()
                ? null
                : new Split(listed.time(), listed.ratio());
    }

    /** Tells whether the price has hardly moved where a split is listed. To take that out would make up a move. */
    boolean lacksListedSplit() {
        double size = listed == null ? 0 : Math.abs(StrictMath.log(worthOf(listed)));
        return size >= PLAIN_SPLIT && Math.abs(priceChange(StrictMath::log)) < size / 4;
    }

    /** Returns what an old share has become, as a multiple of the new price. */
    private double worthOf(Splits.Entry entry) {
        return entry.ratio() + (last.hasClose() ? entry.dividend() / last.close() : 0);
    }

    private void findSplits(long gapSeconds) {
        if (isFlat() && (isClosed() || gapSeconds <= InputLimits.MAX_GAP.toSeconds())) {
            listed = null;
            return;
        }
        Instant from = previous.minute().isBefore(splitsFrom) ? previous.minute() : splitsFrom;
        listed = last.splits().between(last.symbol(), from, last.minute());
        splitsFrom = last.minute();
    }

    private double priceChange(DoubleUnaryOperator log) {
        if (!last.hasClose()) {
            return last.givenReturn();
        }
        double ratio = last.close() / previous.close();
        boolean isOutOfRange = Double.isInfinite(ratio) || ratio < Double.MIN_NORMAL;
        return isOutOfRange
                ? log.applyAsDouble(last.close()) - log.applyAsDouble(previous.close())
                : log.applyAsDouble(ratio);
    }

    /** Returns the bar from which that change is measured. */
    Bar previous() {
        return previous;
    }

    boolean isClosed() {
        return flatBars > MAX_FLAT_BARS;
    }

    Position position() {
        Bar leap = last.minute().isAfter(trusted.minute()) ? last : null;
        return new Position(
                last.symbol(),
                trusted.minute(),
                closeOf(trusted),
                leap == null ? null : leap.minute(),
                leap == null ? null : closeOf(leap),
                last.contract(),
                last.contract() == null ? null : contractSince,
                flatBars,
                firstMinute,
                checksum);
    }

    private long checksumWith(Bar bar) {
        double value = bar.hasClose() ? bar.close() : bar.givenReturn();
        return 31 * (31 * checksum + bar.minute().getEpochSecond()) + Double.doubleToLongBits(value);
    }

    private boolean isFlat() {
        return last.hasClose() ? last.close() == previous.close() : !(Math.abs(last.givenReturn()) > 0);
    }

    private boolean rolls(boolean isAfterGap) {
        String ended = previous.contract();
        if (ended == null || last.contract() == null || ended.equals(last.contract())) {
            return false;
        }
        boolean isRenumbered = isAfterGap
                && ended.chars().allMatch(Character::isDigit)
                && secondsBetween(contractSince, previous.minute()) < SHORTEST_NUMBERED_CONTRACT.toSeconds();
        contractSince = last.minute();
        return !isRenumbered;
    }

    private static long secondsBetween(Instant earlier, Instant later) {
        return later.getEpochSecond() - earlier.getEpochSecond();
    }

    private static Bar barOf(Position position, Instant minute, @Nullable Double close) {
        double price = Objects.requireNonNullElse(close, Double.NaN);
        return new Bar(position.getSymbol(), minute, price, Double.NaN, position.getContract());
    }

    private static @Nullable Double closeOf(Bar bar) {
        return bar.hasClose() ? bar.close() : null;
    }
}
