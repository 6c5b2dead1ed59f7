package org.fepls.tests.live;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.NewTopic;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.MinuteReturn;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.stream.Backtest;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Screening;
import org.fepls.stream.pair.Pairs;
import org.fepls.tests.support.Tables;

/** A book that holds a coin and is short of half as much of its twin. The monitor's records of it go to a stage. */
final class HedgedBook implements AutoCloseable {
    static final String NAME = "<b>desk</b> & co";
    static final String COIN = "<img src=x onerror=alert(1)>";
    static final String TWIN = "TWIN";
    static final int DAYS = 20;

    private final Stage stage;
    private final Backtest monitor;
    private Instant minute = Tables.START;

    /** Makes the topics of books, as an upgraded app does, and plays the history up to the first minute of a day. */
    HedgedBook(Stage stage) {
        this.stage = stage;
        TopicSetup.create(
                stage.cluster,
                Topic.OF_BOOKS.stream()
                        .map(topic -> new NewTopic(stage.cluster.topics().of(topic), 2, (short) 1).configs(Map.of()))
                        .toList());
        Rules rules = Rules.of(new CalibratedModel(), Pairs.EACH_WITH_ITSELF).with(Screening.DEFAULT);
        monitor = new Backtest(rules, this::write, (reason, detail) -> {});
        monitor.hold(new Holdings(NAME, List.of(worth(COIN, 100_000), worth(TWIN, -50_000)), null, false));
        SplittableRandom random = new SplittableRandom(1);
        while (minute.isBefore(Tables.START.plus(Duration.ofDays(DAYS)))) {
            double logReturn = 0.0005 * random.nextGaussian();
            pass(logReturn, logReturn);
        }
        move(0);
    }

    /** Plays a minute in which the coin alone moves, by a share of its price. */
    void move(double change) {
        pass(Math.log1p(change), 0);
        monitor.skipBooksTo(List.of(), minute.minusSeconds(60));
        monitor.finish();
        stage.flush();
    }

    /** Adds a holding of a symbol that has no prices. */
    void buyUnknown(String symbol) {
        monitor.hold(new Holdings(NAME, List.of(worth(symbol, 1000)), null, false));
        move(0);
    }

    @Override
    public void close() {
        monitor.close();
    }

    private void pass(double logReturnOfCoin, double logReturnOfTwin) {
        monitor.accept(new MinuteReturn(COIN, minute, logReturnOfCoin));
        monitor.accept(new MinuteReturn(TWIN, minute, logReturnOfTwin));
        minute = minute.plusSeconds(60);
    }

    private synchronized <V extends SpecificRecord> void write(Topic<V> topic, String key, V value) {
        if (Topic.OF_BOOKS.contains(topic) || topic == Topic.WITHDRAWALS) {
            stage.write(topic, key, value);
        }
    }

    private static Holding worth(String symbol, double value) {
        return Holding.newBuilder().setSymbol(symbol).setValue(value).build();
    }
}
