package org.fepls.stream.internal.book;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fepls.avro.Contribution;
import org.fepls.estimator.internal.VolatilityCurve;
import org.fepls.estimator.internal.book.RevaluedDay;
import org.fepls.estimator.internal.book.RiskShares;
import org.fepls.estimator.internal.day.DayProfile;
import org.fepls.schemas.internal.book.FxRate;
import org.fepls.stream.day.Session;
import org.fepls.stream.day.TradingHours;
import org.jspecify.annotations.Nullable;

/** The days before a book's day, as its present holdings would have met them, for each unit of gross exposure. */
final class RevaluedPast {
    /** The past is read backwards in blocks, as far as the window needs. The latest block is the recent past. */
    private static final int BLOCK_DAYS = 64;

    /** A day counts if the holdings that had prices by then make this much of the book. The rest stand still. */
    private static final double LEAST_COVERAGE = 0.9;

    private final BookRules rules;
    private final TradingHours hours;
    private final Function<String, Member> members;
    private final List<Leg> legs;
    private final double grossExposure;
    private final String largestSymbol;
    private final Block recent;
    private final int barsNeeded;
    private final List<RevaluedDay> days = new ArrayList<>();

    /** Takes a valuation whose gross exposure is above 0. */
    RevaluedPast(
            BookRules rules,
            TradingHours hours,
            Function<String, Member> members,
            Valuation valuation,
            LocalDate today) {
        this.rules = rules;
        this.hours = hours;
        this.members = members;
        legs = valuation.legs();
        grossExposure = valuation.grossExposure();
        largestSymbol = Collections.max(legs, Comparator.comparingDouble(leg -> Math.abs(leg.exposure())))
                .symbol();
        recent = new Block(today.minusDays(Math.min(BLOCK_DAYS, rules.pastDays())), today);
        barsNeeded = rules.barsNeeded(recent.bars);

        long coveredFrom = coveredFrom(today);
        LocalDate earliest = today.minusDays(rules.pastDays());
        Block block = recent;
        while (take(block, coveredFrom) && block.first.isAfter(earliest)) {
            LocalDate first = block.first.minusDays(BLOCK_DAYS);
            block = new Block(first.isBefore(earliest) ? earliest : first, block.first);
        }
        Collections.reverse(days);
    }

    /** Returns the usable days, oldest first: those of the window, and the one before them. */
    List<RevaluedDay> days() {
        return days;
    }

    int barsNeeded() {
        return barsNeeded;
    }

    /** Returns each leg's share of the risk. If nothing has moved, that is its share of the gross exposure. */
    List<Contribution> contributions() {
        List<double[]> book = recent.usable(recent.paths);
        double[] covariances = new double[legs.size()];
        for (int index = 0; index < covariances.length; index++) {
            double[][] own = recent.emptyPaths();
            recent.add(legs.get(index), own);
            covariances[index] = RiskShares.covariance(recent.usable(own), book);
        }
        double variance = Arrays.stream(covariances).sum();
        List<Contribution> contributions = new ArrayList<>();
        for (int index = 0; index < covariances.length; index++) {
            Leg leg = legs.get(index);
            double share = variance > 0 ? covariances[index] / variance : Math.abs(leg.exposure()) / grossExposure;
            contributions.add(new Contribution(leg.symbol(), leg.exposure(), share));
        }
        return contributions;
    }

    DayProfile profile() {
        DayProfile profile = DayProfile.even(hours.slots());
        for (double[] path : recent.usable(recent.paths)) {
            profile = profile.afterPath(path);
        }
        return profile;
    }

    /** Returns a sentence for each leg that stood still on some of the days, for want of prices. */
    List<String> problems() {
        long firstEnd = days.isEmpty()
                ? Minutes.FOREVER
                : Minutes.of(hours.sessionOn(days.get(0).date()).end());
        return legs.stream()
                .filter(leg -> pricedFrom(leg) >= firstEnd)
                .map(leg -> leg.symbol() + " is left out of the past before "
                        + hours.sessionAt(Minutes.start(pricedFrom(leg))).date() + ", because it had no prices.")
                .toList();
    }

    /** Returns the kinds of release in a day that concern the largest holding. */
    List<String> news(Session day) {
        return rules.news().kindsIn(largestSymbol, day.start(), day.end());
    }

    /** Adds the block's usable days, latest first, and tells whether earlier ones are wanted. */
    private boolean take(Block block, long coveredFrom) {
        for (int day = block.sessions.size() - 1; day >= 0; day--) {
            Session session = block.sessions.get(day);
            if (days.size() > rules.windowDays() || Minutes.of(session.end()) <= coveredFrom) {
                return false;
            }
            if (block.bars[day] >= barsNeeded) {
                days.add(RevaluedDay.of(
                        session.date(), block.paths[day], VolatilityCurve.hoursOf(hours.slots()), news(session)));
            }
        }
        return true;
    }

    /**
     * Returns the first minute by which enough of the book had prices. A holding that is too new for a forecast of its
     * own has no say in that, unless all are: a book must not lose its bound by buying one.
     */
    private long coveredFrom(LocalDate today) {
        long newFrom = Minutes.of(
                hours.sessionOn(today.minusDays(rules.firstForecastDays())).start());
        List<Leg> byAge =
                legs.stream().sorted(Comparator.comparingLong(this::pricedFrom)).toList();
        List<Leg> seasoned =
                byAge.stream().filter(leg -> pricedFrom(leg) < newFrom).toList();
        List<Leg> counted = seasoned.isEmpty() ? byAge : seasoned;
        double uncovered = LEAST_COVERAGE
                * counted.stream().mapToDouble(leg -> Math.abs(leg.exposure())).sum();
        for (Leg leg : counted) {
            uncovered -= Math.abs(leg.exposure());
            if (uncovered <= 0) {
                return pricedFrom(leg);
            }
        }
        return Minutes.FOREVER;
    }

    private long pricedFrom(Leg leg) {
        return members.apply(leg.symbol()).firstBarMinute();
    }

    /** The days of some dates in a row, with the book's path in each, and the most bars that a holding had. */
    private final class Block {
        final LocalDate first;
        final Instant firstClose;
        final Instant lastClose;
        final List<Session> sessions;
        final double[][] paths;
        final int[] bars;

        Block(LocalDate first, LocalDate until) {
            this.first = first;
            firstClose = hours.sessionBefore(first).end();
            lastClose = hours.sessionBefore(until).end();
            sessions = first.datesUntil(until)
                    .filter(hours::isOpenOn)
                    .map(hours::sessionOn)
                    .toList();
            paths = emptyPaths();
            bars = new int[sessions.size()];
            for (Leg leg : legs) {
                Stretch stretch = add(leg, paths);
                Arrays.setAll(bars, day -> Math.max(bars[day], stretch.barsIn(sessions.get(day))));
            }
        }

        double[][] emptyPaths() {
            return sessions.stream()
                    .map(day -> new double[(int) (GridDay.slotOf(day.end()) - GridDay.slotOf(day.start()))])
                    .toArray(double[][]::new);
        }

        List<double[]> usable(double[][] ofEachDay) {
            return IntStream.range(0, bars.length)
                    .filter(day -> bars[day] >= barsNeeded)
                    .mapToObj(day -> ofEachDay[day])
                    .toList();
        }

        /** Adds the leg's profit to each day's path, and returns the past of its symbol. */
        Stretch add(Leg leg, double[][] sums) {
            Stretch stretch = read(leg.symbol());
            double[] prices = stretch.prices();
            double[] rates = ratesOf(leg);
            double weight = leg.exposure() / grossExposure;
            int close = 0;
            for (int day = 0; day < sums.length; day++) {
                double[] path = sums[day];
                int firstPoint = stretch.pointAt(sessions.get(day).start()) + 1;
                double perPrice = 1 / prices[close];
                if (rates == null) {
                    for (int point = 0; point < path.length; point++) {
                        path[point] += weight * (prices[firstPoint + point] * perPrice - 1);
                    }
                } else {
                    double perRate = weight / rates[close];
                    for (int point = 0; point < path.length; point++) {
                        path[point] +=
                                perRate * rates[firstPoint + point] * (prices[firstPoint + point] * perPrice - 1);
                    }
                }
                close = firstPoint + path.length - 1;
            }
            return stretch;
        }

        private double @Nullable [] ratesOf(Leg leg) {
            FxRate rate = leg.rate();
            return rate == null
                    ? null
                    : Arrays.stream(read(rate.symbol()).prices())
                            .map(rate::from)
                            .toArray();
        }

        private Stretch read(String symbol) {
            return members.apply(symbol).past().read(firstClose, lastClose);
        }
    }
}
