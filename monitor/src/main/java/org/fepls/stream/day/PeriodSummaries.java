package org.fepls.stream.day;

import java.util.EnumSet;
import java.util.Set;
import org.fepls.avro.DailyCurve;
import org.fepls.estimator.Curve;
import org.fepls.schemas.Period;
import org.fepls.stream.internal.CurveValues;
import org.fepls.stream.internal.UsableHour;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** Sums up a symbol's days and hours as they end, and says which are usable. */
final class PeriodSummaries {
    private final DayRules rules;
    private final DayListener listener;

    UsualTrading trading = new UsualTrading();

    /** The open periods that an earlier release has closed for good, at a time-out. */
    final Set<Period> closedForGood = EnumSet.noneOf(Period.class);

    /** The count of returns in the open day's curve, if a time-out has published one. */
    private int publishedCount = -1;

    PeriodSummaries(DayRules rules, DayListener listener) {
        this.rules = rules;
        this.listener = listener;
    }

    /** Tells what the open period has come to. A provisional summary changes nothing, and another will follow it. */
    void close(PricePath path, Period period, boolean isProvisional) {
        if (!closedForGood.contains(period)) {
            listener.onEvent(period == Period.DAY ? closeDay(path, isProvisional) : closeHour(path, isProvisional));
        } else if (!isProvisional) {
            closedForGood.remove(period);
            listener.onEvent(new DayEvent.Closed(period, path.session(period), null, null));
        }
    }

    void writeTo(StateWriter out) {
        trading.writeTo(out);
        out.int32(publishedCount).list(closedForGood, (period, writer) -> writer.constant(period));
    }

    void readFrom(StateReader in) {
        trading = UsualTrading.readFrom(in);
        publishedCount = in.int32();
        closedForGood.addAll(in.list(reader -> reader.constant(Period.values())));
    }

    private DayEvent.Closed closeHour(PricePath path, boolean isProvisional) {
        Session hour = path.session(Period.HOUR);
        Curve returns = path.day().curve(hour);
        Mended mended = path.badPrints()
                .toLearnFrom(path.day(), path.day().session().minutesTo(hour.start()))
                .map(bars -> new Mended(bars.curve(hour), new Extremes(bars, Period.HOUR, hour).swing()))
                .orElse(null);
        boolean isUsable =
                UsableHour.test(path.badPrints().removedFrom(path.day()).curve(hour));
        Swing swing = new Extremes(path.day(), Period.HOUR, hour).swing();
        return new DayEvent.Closed(Period.HOUR, hour, isUsable ? returns : null, swing, mended, false, isProvisional);
    }

    private DayEvent.Closed closeDay(PricePath path, boolean isProvisional) {
        DayBars day = path.day();
        Session session = day.session();
        Curve returns = day.curve(rules.hours());
        boolean hasMoved = returns.peak() > 0;
        UsualTrading withDay = hasMoved ? trading.with(day) : trading;
        int ordinary = rules.minReturns();
        int needed = rules.screening().suitsThinMarkets() ? withDay.returnsNeeded(day, ordinary) : ordinary;
        boolean isUsable = hasMoved && day.count() >= needed;
        if (day.count() != publishedCount) {
            listener.onCurve(new DailyCurve(
                    rules.symbol(),
                    session.date(),
                    session.start(),
                    session.end(),
                    day.count(),
                    isUsable,
                    new CurveValues(returns)));
        }
        publishedCount = isProvisional ? day.count() : -1;
        trading = isProvisional ? trading : withDay;

        Mended mended = path.badPrints()
                .toLearnFrom(day, 0)
                .map(bars -> new Mended(bars.curve(rules.hours()), new Extremes(bars, Period.DAY, session).swing()))
                .orElse(null);
        return new DayEvent.Closed(
                Period.DAY,
                session,
                isUsable ? returns : null,
                new Extremes(day, Period.DAY, session).swing(),
                mended,
                !isUsable && PriceLimit.hasLocked(path.badPrints().removedFrom(day)),
                isProvisional);
    }
}
