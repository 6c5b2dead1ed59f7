package org.fepls.schemas;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Breach;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.FittedDirection;
import org.fepls.avro.Forecast;
import org.fepls.avro.Holdings;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Mute;
import org.fepls.avro.Outcome;
import org.fepls.avro.Outlook;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Position;
import org.fepls.avro.Score;
import org.fepls.avro.Withdrawal;

/** A topic whose values are Avro records of one type. */
public final class Topic<V extends SpecificRecord> {
    public static final Topic<MinuteReturn> MINUTE_RETURNS =
            new Topic<>("minute-returns", MinuteReturn.class, MinuteReturn.getClassSchema());
    public static final Topic<DailyCurve> DAILY_CURVES =
            new Topic<>("daily-curves", DailyCurve.class, DailyCurve.getClassSchema());
    public static final Topic<FittedDirection> DIRECTIONS =
            new Topic<>("directions", FittedDirection.class, FittedDirection.getClassSchema());
    public static final Topic<Score> SCORES = new Topic<>("scores", Score.class, Score.getClassSchema());
    public static final Topic<Forecast> FORECASTS = new Topic<>("forecasts", Forecast.class, Forecast.getClassSchema());
    public static final Topic<Outcome> OUTCOMES = new Topic<>("outcomes", Outcome.class, Outcome.getClassSchema());
    public static final Topic<Breach> BREACHES = new Topic<>("var-breaches", Breach.class, Breach.getClassSchema());
    public static final Topic<PairStatus> PAIR_STATUS =
            new Topic<>("pair-status", PairStatus.class, PairStatus.getClassSchema());
    public static final Topic<Position> POSITIONS = new Topic<>("positions", Position.class, Position.getClassSchema());

    /** The alerts of every measure that came from bad prints. */
    public static final Topic<Withdrawal> WITHDRAWALS =
            new Topic<>("withdrawals", Withdrawal.class, Withdrawal.getClassSchema());

    /** The bounds from the present moment on, of pairs and of books. */
    public static final Topic<Outlook> OUTLOOKS = new Topic<>("outlooks", Outlook.class, Outlook.getClassSchema());

    /** The pairs and books that nobody is to be told of for a time. */
    public static final Topic<Mute> MUTES = new Topic<>("mutes", Mute.class, Mute.getClassSchema());

    /** Changes to books, which any client may write. */
    public static final Topic<Holdings> HOLDINGS = new Topic<>("holdings", Holdings.class, Holdings.getClassSchema());

    public static final Topic<LossForecast> LOSS_FORECASTS =
            new Topic<>("loss.forecasts", LossForecast.class, LossForecast.getClassSchema());
    public static final Topic<LossOutcome> LOSS_OUTCOMES =
            new Topic<>("loss.outcomes", LossOutcome.class, LossOutcome.getClassSchema());
    public static final Topic<LossBreach> LOSS_BREACHES =
            new Topic<>("loss.var-breaches", LossBreach.class, LossBreach.getClassSchema());
    public static final Topic<BookStatus> BOOK_STATUS =
            new Topic<>("loss.book-status", BookStatus.class, BookStatus.getClassSchema());

    /** What the stream app writes of books, apart from {@link #WITHDRAWALS}. */
    public static final List<Topic<?>> OF_BOOKS = List.of(LOSS_FORECASTS, LOSS_OUTCOMES, LOSS_BREACHES, BOOK_STATUS);

    /** What the stream app writes once for each measure. These are the topics of {@code jump}; see {@link #of}. */
    public static final List<Topic<?>> PER_MEASURE =
            List.of(DIRECTIONS, SCORES, FORECASTS, OUTCOMES, BREACHES, PAIR_STATUS);

    /** What the stream app writes for {@code jump} alone. */
    public static final List<Topic<?>> OUTPUTS =
            List.of(DAILY_CURVES, DIRECTIONS, SCORES, FORECASTS, OUTCOMES, BREACHES, PAIR_STATUS);

    public static final List<Topic<?>> ALL = Stream.concat(Stream.of(MINUTE_RETURNS, POSITIONS), OUTPUTS.stream())
            .toList();

    private final String suffix;
    private final Class<V> type;
    private final Schema schema;

    private final Measure measure;

    /** This topic and its like, by measure. There is one object for each topic, so they compare by identity. */
    private final Map<Measure, Topic<V>> family;

    private Topic(String suffix, Class<V> type, Schema schema) {
        this(suffix, type, schema, Measure.JUMP, new EnumMap<>(Measure.class));
        for (Measure other : Measure.values()) {
            family.put(
                    other,
                    other == measure ? this : new Topic<>(other.label() + "." + suffix, type, schema, other, family));
        }
    }

    private Topic(String suffix, Class<V> type, Schema schema, Measure measure, Map<Measure, Topic<V>> family) {
        this.measure = measure;
        this.family = family;
        this.suffix = suffix;
        this.type = type;
        this.schema = schema;
    }

    /** Returns the topics that hold the results of the measures. */
    public static List<Topic<?>> ofMeasures(Collection<Measure> measures) {
        return measures.stream()
                .sorted()
                .<Topic<?>>flatMap(measure -> PER_MEASURE.stream().map(topic -> topic.of(measure)))
                .toList();
    }

    /** Returns the topic that holds the same records for a measure, such as {@code fall.var-breaches}. */
    public Topic<V> of(Measure other) {
        if (!PER_MEASURE.contains(family.get(Measure.JUMP))) {
            throw new IllegalArgumentException("All measures share " + suffix);
        }
        return Objects.requireNonNull(family.get(other));
    }

    /** Returns the measure whose results it holds, or {@code jump} for a topic that all share. */
    public Measure measure() {
        return measure;
    }

    /** Returns the topic's name without its prefix. */
    public String suffix() {
        return suffix;
    }

    public Class<V> type() {
        return type;
    }

    public Schema schema() {
        return schema;
    }

    /** Returns the schema as other languages write it: with Java's string hint, their look-ups would not match it. */
    public String portableSchema() {
        return schema.toString().replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"");
    }

    @Override
    public String toString() {
        return suffix;
    }
}
