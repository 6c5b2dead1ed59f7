package org.fepls.report.outlook;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outlook;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.report.output.OutputFolder;
import org.fepls.report.output.Spool;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.Output;
import org.fepls.stream.internal.Risks;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/**
 * Writes {@code outlook.csv} for pairs, and one in {@code loss} for books. Outlooks and minutes go to disk as they come,
 * from any thread. At the end they are joined in an order that does not depend on how they interleaved.
 */
public final class OutlookFiles {
    private static final String NAME = "outlook.csv";

    private final OutputFolder out;
    private final Spool spool = new Spool();
    private final Map<Series, Spool.Series<Entry>> outlooks = new ConcurrentHashMap<>();
    private final Map<String, Spool.Series<LaterPath.Minute>> minutes = new ConcurrentHashMap<>();

    private record Series(String pair, String measure, String horizon) {
        static final Comparator<Series> ORDER = Comparator.comparing(Series::pair)
                .thenComparing(Series::measure)
                .thenComparing(Series::horizon);

        boolean isOfBook() {
            return measure.equals(Books.MEASURE);
        }
    }

    private record Entry(Instant from, Instant until, double profit, List<Risk> risks) {
        void writeTo(StateWriter out) {
            out.instant(from).instant(until).float64(profit).list(risks, Risks::write);
        }

        static Entry readFrom(StateReader in) {
            return new Entry(in.instant(), in.instant(), in.float64(), in.list(Risks::read));
        }
    }

    public OutlookFiles(OutputFolder out) {
        this.out = out;
    }

    /** Returns an output that keeps the outlooks here, and passes all else on. */
    public Output before(Output others) {
        return new Output() {
            @Override
            public <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
                if (value instanceof Outlook outlook) {
                    add(outlook);
                } else {
                    others.publish(topic, key, value);
                }
            }
        };
    }

    public void add(Outlook outlook) {
        List<Risk> risks = outlook.getBounds().stream()
                .map(bound ->
                        new Risk(new Level(bound.getLevel()), bound.getValueAtRisk(), bound.getExpectedShortfall()))
                .toList();
        double profit = Objects.requireNonNullElse(outlook.getProfit(), 0.0);
        outlooks.computeIfAbsent(
                        new Series(outlook.getPair(), outlook.getMeasure(), outlook.getHorizon()),
                        unused -> spool.series(Entry::writeTo, Entry::readFrom))
                .add(new Entry(outlook.getFrom(), outlook.getUntil(), profit, risks));
    }

    /** Takes a record of the input, from which the column {@code realized} is worked out. */
    public void add(MinuteReturn minute) {
        minutesOf(minute.getSymbol()).add(LaterPath.Minute.of(minute));
    }

    public void write() {
        List<Series> all = outlooks.keySet().stream().sorted(Series.ORDER).toList();
        out.writeCsv(
                NAME,
                List.of("pair", "from", "measure", "horizon", "level", "var", "realized"),
                all.stream().filter(series -> !series.isOfBook()).flatMap(this::rowsOfPair));
        if (all.stream().anyMatch(Series::isOfBook)) {
            out.resolve(Books.MEASURE)
                    .writeCsv(
                            NAME,
                            List.of("book", "from", "level", "var", "profit"),
                            all.stream().filter(Series::isOfBook).flatMap(this::rowsOfBook));
        }
    }

    private Stream<List<?>> rowsOfPair(Series series) {
        Move move = Measure.parse(series.measure()).move();
        Period horizon = series.horizon().equals(Period.DAY.label()) ? Period.DAY : Period.HOUR;
        LaterPath path = new LaterPath(
                minutesOf(Pair.parse(series.pair()).response()).values().iterator());
        return entries(series).flatMap(entry -> {
            OptionalDouble largest = path.largest(move, horizon, entry.from(), entry.until());
            String realized = largest.isPresent() ? Double.toString(largest.getAsDouble()) : "";
            String from = entry.from().toString();
            return entry.risks().stream()
                    .map(risk -> List.of(
                            series.pair(),
                            from,
                            series.measure(),
                            series.horizon(),
                            risk.level().probability(),
                            risk.valueAtRisk(),
                            realized));
        });
    }

    private Stream<List<?>> rowsOfBook(Series series) {
        return entries(series)
                .flatMap(entry -> entry.risks().stream()
                        .map(risk -> List.of(
                                series.pair(),
                                entry.from(),
                                risk.level().probability(),
                                risk.valueAtRisk(),
                                entry.profit())));
    }

    private Stream<Entry> entries(Series series) {
        return requireNonNull(outlooks.get(series)).values();
    }

    private Spool.Series<LaterPath.Minute> minutesOf(String symbol) {
        return minutes.computeIfAbsent(
                symbol, unused -> spool.series(LaterPath.Minute::writeTo, LaterPath.Minute::readFrom));
    }
}
