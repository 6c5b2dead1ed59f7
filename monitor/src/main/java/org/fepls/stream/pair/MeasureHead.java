package org.fepls.stream.pair;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Session;
import org.fepls.stream.internal.Risks;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** The small part of a measure's state, which is written whole. */
final class MeasureHead {
    /** Where each symbol that has appeared stands. */
    final Map<String, DayEvent.Progress> progress = new TreeMap<>();

    final ForecasterState forecasterState = new ForecasterState();

    @Nullable
    PeriodWatch watch;

    /** What the watched period had come to when a time-out had its outcome published. */
    ResponsePeriod.@Nullable Result publishedResult;

    /** The period before the watched one, whose last bars may yet turn out to be a bad print. */
    @Nullable
    Finished finished;

    long droppedPeriods;

    /** The date of the response's last usable period. */
    @Nullable
    LocalDate lastUsableDay;

    PriceTick tick = PriceTick.NONE;

    /** A day that format 2 had finished at a time-out, and kept for the alerts of its late minutes. Never written. */
    @Nullable
    ResponsePeriod dayToReopen;

    record Finished(Session session, PeriodWatch watch) {}

    boolean isFinished(Instant minute) {
        return finished != null && minute.isBefore(finished.session().end());
    }

    void writeTo(StateWriter out) {
        out.list(progress.entrySet(), (entry, writer) -> entry.getValue().writeTo(writer.text(entry.getKey())))
                .optional(watch, PeriodWatch::writeTo);
        forecasterState.writeTo(out);
        Risks.writeOffsets(tick.allowances(), out.int64(droppedPeriods).float64(tick.size()));
        out.optional(publishedResult, ResponsePeriod.Result::writeTo)
                .optional(lastUsableDay, (day, writer) -> writer.date(day))
                .optional(finished, (period, writer) -> {
                    period.session().writeTo(writer);
                    period.watch().writeTo(writer);
                });
    }

    static MeasureHead readFrom(StateReader in) {
        MeasureHead head = new MeasureHead();
        head.progress.putAll(in.map(StateReader::text, DayEvent.Progress::readFrom));
        head.watch = in.optional(PeriodWatch::readFrom);
        head.forecasterState.readFrom(in);
        head.droppedPeriods = in.int64();
        head.tick = new PriceTick(
                in.format() == StateFormat.V1 ? 0 : in.float64(),
                in.format().isBefore(StateFormat.V3) ? Map.of() : Risks.readOffsets(in));
        if (in.format() == StateFormat.V2 && in.int32() > 0) {
            head.dayToReopen = ResponsePeriod.readFrom(in).ended(null, false);
            head.watch = PeriodWatch.readFrom(in);
        } else if (!in.format().isBefore(StateFormat.V3)) {
            head.publishedResult = in.optional(ResponsePeriod.Result::readFrom);
            head.lastUsableDay = in.optional(StateReader::date);
            head.finished = in.optional(reader -> new Finished(Session.readFrom(reader), PeriodWatch.readFrom(reader)));
        }
        return head;
    }
}
