package org.fepls.stream.day;

import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.fepls.estimator.internal.PrintJudge;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads a symbol's head of format 1 or 2. There a time-out moved the path itself on, and format 2 kept a second one for
 * where the producer stood. That one is carried on.
 */
final class EarlierHead {
    private final PricePath path;
    private final FeedState feed;
    private final UsualTrading trading;
    private final boolean hasHour;
    private final Map<Measure, Double> toldPeaks = new EnumMap<>(Measure.class);

    static void load(StateReader in, SymbolDays days, BiFunction<StateReader, Session, DayBars> readReturns) {
        Arrival waiting = in.optional(Arrival::readFrom);
        EarlierHead moved = in.optional(reader -> new EarlierHead(reader, readReturns));
        EarlierHead leftBehind = null;
        if (in.format() == StateFormat.V2) {
            leftBehind = in.optional(reader -> new EarlierHead(reader, readReturns));
            BadPrints.readJudge(in);
            in.optional(StateReader::instant);
            days.suspects.held = in.optional(Arrival::readFrom);
        }
        days.sequencer.resume(moved == null ? null : moved.feed.heard, waiting);
        if (moved != null) {
            moved.resume(days, leftBehind);
        }
    }

    private EarlierHead(StateReader in, BiFunction<StateReader, Session, DayBars> readReturns) {
        Instant time = in.instant();
        Session session = Session.readFrom(in);
        Heard heard = Heard.readFrom(in);
        boolean isSilent = in.flag();
        DayBars day = readReturns.apply(in, session);
        boolean isSecond = in.format() == StateFormat.V2;
        boolean hasGaps = isSecond && in.flag();
        LocalDate previousDay = null;
        if (hasGaps) {
            day.readGaps(in);
            previousDay = in.optional(StateReader::date);
            toldPeaks.putAll(Map.of(Measure.FALL, in.float64(), Measure.RISE, in.float64()));
        }
        hasHour = isSecond && in.flag();
        if (hasHour) {
            toldPeaks.putAll(Map.of(Measure.HOUR_FALL, in.float64(), Measure.HOUR_RISE, in.float64()));
        }
        feed = new FeedState(heard);
        if (isSecond) {
            feed.readPace(in);
        }
        feed.isSilent = isSilent;
        path = new PricePath(
                time, day, new BadPrints(isSecond ? readJudge(in, day) : new PrintJudge(), -1), previousDay);
        trading = isSecond ? UsualTrading.readFrom(in) : new UsualTrading();
        for (Measure jump : List.of(Measure.JUMP, Measure.HOUR_JUMP)) {
            toldPeaks.put(jump, Math.abs(path.extremes(jump.period()).largest(Move.JUMP)));
        }
    }

    /** Beside the day's judge stood one for the hours, and a second copy of the gaps. */
    private static PrintJudge readJudge(StateReader in, DayBars day) {
        PrintJudge judge = BadPrints.readJudge(in);
        BadPrints.readJudge(in);
        in.map(StateReader::int32, StateReader::float64).forEach(day::putGap);
        in.float64();
        in.instant();
        return judge;
    }

    private void resume(SymbolDays days, @Nullable EarlierHead leftBehind) {
        EarlierHead producer = leftBehind == null ? this : leftBehind;
        feed.timedOutTo = path.time().isAfter(feed.heard.minute()) ? path.time() : null;
        PeriodCutter cutter = days.start(producer.path, feed);
        cutter.summaries.trading = trading;
        cutter.peaks.resume(producer.toldPeaks);
        if (leftBehind != null && leftBehind.path.isOpened()) {
            cutter.summaries.closedForGood.add(Period.DAY);
            if (!leftBehind.hasHour && cutter.hasHours()) {
                cutter.summaries.closedForGood.add(Period.HOUR);
            }
        }
    }
}
