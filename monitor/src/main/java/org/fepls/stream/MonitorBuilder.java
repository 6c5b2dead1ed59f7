package org.fepls.stream;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.Breach;
import org.fepls.avro.Forecast;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Outcome;
import org.fepls.avro.Outlook;
import org.fepls.avro.Withdrawal;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.day.Calendars;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.day.Screening;
import org.fepls.stream.day.TradingHours;
import org.fepls.stream.pair.Pairs;

/** Sets a {@link Monitor} up. docs/settings.md says what each setting does. */
public final class MonitorBuilder {
    private Rules rules = Rules.of(new CalibratedModel(), Pairs.EACH_WITH_ITSELF)
            .with(Measures.of(Measure.DEFAULTS))
            .with(Screening.DEFAULT)
            .with(OutlookScope.LIVE);

    MonitorBuilder() {}

    /** Replaces all the settings, those that have no method here too. */
    public MonitorBuilder rules(Rules all) {
        rules = all;
        return this;
    }

    public MonitorBuilder measures(Measure... measures) {
        return rules(rules.with(rules.measures().with(Set.copyOf(List.of(measures)))));
    }

    /** Monitors only these pairs, such as {@code ETHUSD~BTCUSD}, and not each symbol with itself. */
    public MonitorBuilder pairs(String... names) {
        return rules(rules.with(Pairs.parse(List.of(names)), rules.calendars()));
    }

    /** Gives every symbol trading hours, such as {@code America/New_York 09:30-16:00}. */
    public MonitorBuilder hours(String hours) {
        return rules(rules.with(
                rules.pairs(),
                new Calendars(TradingHours.parse(hours), rules.calendars().bySymbol())));
    }

    /** Chooses which minutes get outlooks. Without this, those do that are given as they happen. */
    public MonitorBuilder outlooks(OutlookScope scope) {
        return rules(rules.with(scope));
    }

    /** Returns a monitor with no history. */
    public Monitor build(MonitorListener listener) {
        return build(new Snapshot(rules.model().stateFormat()), listener);
    }

    /**
     * Returns a monitor that carries on from what {@link Monitor#save} wrote.
     *
     * @throws IOException if that is damaged
     * @throws org.fepls.stream.state.IncompatibleStateException if it is of another model, or of a later release
     */
    public Monitor restore(InputStream saved, MonitorListener listener) throws IOException {
        return build(Snapshot.readFrom(saved, rules.model().stateFormat()), listener);
    }

    private Monitor build(Snapshot state, MonitorListener listener) {
        Output output = new Output() {
            @Override
            public <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
                if (value instanceof Breach alert) {
                    listener.onAlert(alert);
                } else if (value instanceof Withdrawal withdrawal) {
                    listener.onWithdrawal(withdrawal);
                } else if (value instanceof Forecast forecast) {
                    listener.onForecast(forecast);
                } else if (value instanceof Outcome outcome) {
                    listener.onOutcome(outcome);
                } else if (value instanceof Outlook outlook) {
                    listener.onOutlook(outlook);
                } else if (value instanceof LossBreach alert) {
                    listener.onLossAlert(alert);
                } else if (value instanceof LossForecast forecast) {
                    listener.onLossForecast(forecast);
                } else if (value instanceof LossOutcome outcome) {
                    listener.onLossOutcome(outcome);
                }
            }
        };
        return new Monitor(rules, output, listener::onRejected, Instant::now, Monitor.PairRunner.AT_ONCE, state);
    }
}
