package org.fepls.producer.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Set;
import org.fepls.avro.Breach;
import org.fepls.display.AnyBreach;
import org.fepls.producer.Bar;
import org.fepls.producer.Prices;
import org.fepls.schemas.Measure;
import org.jspecify.annotations.Nullable;

/** What the demo's market goes through, so that there is something to see which no single minute shows. */
public enum DemoTrouble {
    SLOW_CRASH("SIM-COIN", 1, Duration.ofHours(2), Duration.ofHours(14), -0.47),
    OPENING_GAP("SIM-INDEX", 2, Duration.ofHours(-4), Duration.ofHours(8), -0.16);

    private final String symbol;
    private final LocalDate day;
    private final Instant start;
    private final Instant end;
    private final double logChange;

    /** It comes soon after the warm-up, while someone is watching the dashboard. */
    DemoTrouble(String symbol, int daysAfterWarmUp, Duration from, Duration until, double logChange) {
        Instant midnight = DemoMarket.START.plus(Duration.ofDays(DemoMarket.WARM_UP_DAYS + daysAfterWarmUp));
        this.symbol = symbol;
        this.day = LocalDate.ofInstant(midnight, ZoneOffset.UTC);
        this.start = midnight.plus(from);
        this.end = midnight.plus(until);
        this.logChange = logChange;
    }

    /** Returns the market with all the troubles in it. */
    static Prices addedTo(Prices market) {
        return new Prices() {
            @Override
            public @Nullable Bar next() {
                Bar bar = market.next();
                while (bar != null && OPENING_GAP.isUnderWay(bar)) {
                    bar = market.next();
                }
                return bar == null ? null : OPENING_GAP.applyTo(SLOW_CRASH.applyTo(bar));
            }

            @Override
            public Optional<Set<String>> symbols() {
                return market.symbols();
            }

            @Override
            public double progress() {
                return market.progress();
            }
        };
    }

    public String title() {
        return this == SLOW_CRASH ? "A crash that takes twelve hours:" : "A market that shuts, and opens far lower:";
    }

    /** Tells whether an alert is of this day, and of the symbol's fall or of a book's loss. */
    public boolean raised(AnyBreach alert) {
        boolean isOwnFall = alert.source() instanceof Breach breach
                && breach.getSymbol().equals(symbol)
                && alert.measure().equals(Measure.FALL.label());
        return alert.day().equals(day) && (isOwnFall || alert.target().isBook());
    }

    private boolean isUnderWay(Bar bar) {
        return bar.symbol().equals(symbol)
                && !bar.minute().isBefore(start)
                && bar.minute().isBefore(end);
    }

    private Bar applyTo(Bar bar) {
        if (!bar.symbol().equals(symbol) || bar.minute().isBefore(start)) {
            return bar;
        }
        double share = Math.min(
                1, (double) start.until(bar.minute(), ChronoUnit.MINUTES) / start.until(end, ChronoUnit.MINUTES));
        return new Bar(symbol, bar.minute(), bar.close() * StrictMath.exp(share * logChange));
    }
}
