package org.fepls.producer.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.producer.Bar;
import org.fepls.producer.Prices;
import org.fepls.producer.simulation.SimulatedMarket;
import org.fepls.schemas.internal.book.Books;
import org.jspecify.annotations.Nullable;

/** The demo's book: a coin, a metal, and a share that is hedged with the index that it follows. */
public final class DemoBook {
    static final String SHARE = "SIM-SHARE";
    private static final String INDEX = "SIM-INDEX";

    public static final List<Holdings> CHANGES = List.of(new Holdings(
            "desk",
            List.of(
                    worth("SIM-COIN", 300_000),
                    worth(INDEX, -250_000),
                    worth("SIM-METAL", 100_000),
                    worth(SHARE, 500_000)),
            Books.FROM_THE_START,
            true));

    /** The part of a simulated instrument's moves that the share makes besides those of the index. */
    private static final double OWN_PART = 0.25;

    private DemoBook() {}

    /** Returns the market with a bar of the share after each of the index. */
    static Prices addShareTo(Prices market, long seed) {
        Prices own = new SimulatedMarket(List.of(SHARE), seed + 1, DemoMarket.START, DemoMarket.NEVER);
        return new Prices() {
            private @Nullable Bar index;

            @Override
            public @Nullable Bar next() {
                Bar leader = index;
                if (leader != null) {
                    index = null;
                    double ownFactor =
                            StrictMath.pow(Objects.requireNonNull(own.next()).close(), OWN_PART);
                    return new Bar(SHARE, leader.minute(), leader.close() * ownFactor);
                }
                Bar bar = market.next();
                index = bar != null && bar.symbol().equals(INDEX) ? bar : null;
                return bar;
            }

            @Override
            public Optional<Set<String>> symbols() {
                return market.symbols()
                        .map(others ->
                                Stream.concat(others.stream(), Stream.of(SHARE)).collect(Collectors.toSet()));
            }

            @Override
            public double progress() {
                return market.progress();
            }
        };
    }

    private static Holding worth(String symbol, double value) {
        return Holding.newBuilder().setSymbol(symbol).setValue(value).build();
    }
}
