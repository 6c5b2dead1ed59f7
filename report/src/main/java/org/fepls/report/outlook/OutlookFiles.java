package org.fepls.report.outlook;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outlook;
import org.fepls.estimator.Risk;
import org.fepls.report.output.OutputFolder;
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
    private final Spool<Series> outlooks;
    private final Spool<String> minutes;

    private record Series(String pair, String measure, String horizon) {
        static final Comparator<Series> ORDER = Comparator.comparing(Series::pair)
                .thenComparing(Series::measure)
                .thenComparing(Series::horizon);

        boolean isOfBook() {
            return measure.equals(Books.MEASURE);
        }
    }

    private record Entry(Instant from, Instant until, double profit, List<Risk> risks) {}

    /** Asks for the scratch folders, which the caller removes. */
    public OutlookFiles(OutputFolder out, Supplier<Path> scratchFolders) {
        this.out = out;
        outlooks = new Spool<>(scratchFolders.get());
        minutes = new Spool<>(scratchFolders.get());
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
        outlooks.add(
                new Series(outlook.getPair(), outlook.getMeasure(), outlook.getHorizon()),
                new StateWriter()
                        .instant(outlook.getFrom())
                        .instant(outlook.getUntil())
                        .float64(Objects.requireNonNullElse(outlook.getProfit(), 0.0))
                        .list(
                                outlook.getBounds(),
                                (bound, writer) -> writer.float64(bound.getLevel())
                                        .float64(bound.getValueAtRisk())
                                        .float64(bound.getExpectedShortfall())));
    }

    /** Takes a record of the input, from which the column {@code realized} is worked out. */
    public void add(MinuteReturn minute) {
        minutes.add(minute.getSymbol(), LaterPath.Minute.of(minute).written());
    }

    public void write() {
        List<Series> all = outlooks.keys().stream().sorted(Series.ORDER).toList();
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
        Stream<StateReader> ofResponse = minutes.read(Pair.parse(series.pair()).response());
        LaterPath path =
                new LaterPath(ofResponse.map(LaterPath.Minute::readFrom).iterator());
        return entries(series).onClose(ofResponse::close).flatMap(entry -> {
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
        return outlooks.read(series)
                .map(in -> new Entry(in.instant(), in.instant(), in.float64(), in.list(Risks::read)));
    }
}
