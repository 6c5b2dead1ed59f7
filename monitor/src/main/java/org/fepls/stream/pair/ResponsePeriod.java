package org.fepls.stream.pair;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Session;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * A period of the response that the pair has not finished with.
 *
 * @param peaks its running peaks in the order of arrival; those that have been checked may be left out, but for the last
 * @param closed whether its producer has ended it
 * @param result null until that or a time-out has ended it, and for a thin period
 * @param previousDay the date of the close from which a day's path starts, if known
 */
record ResponsePeriod(
        Session session,
        List<DayEvent.Peak> peaks,
        boolean closed,
        @Nullable Result result,
        @Nullable LocalDate previousDay) {
    /**
     * What a usable period came to.
     *
     * @param realized its Y
     * @param change where its path ended, or 0 if none was kept
     * @param response what the forecaster keeps of it
     * @param mended its Y without bad prints
     * @param tick the size of its {@link PriceTick}
     */
    record Result(double realized, double change, Curve response, double mended, double tick) {
        Result(double realized, double change, Curve response) {
            this(realized, change, response, realized, 0);
        }

        Result withoutBadPrints() {
            return new Result(mended, change, response, mended, tick);
        }

        boolean hasOutcomeOf(@Nullable Result other) {
            return other != null && realized == other.realized && change == other.change;
        }

        void writeTo(StateWriter out) {
            out.float64(realized)
                    .float64(change)
                    .curve(response)
                    .float64(mended)
                    .float64(tick);
        }

        static Result readFrom(StateReader in) {
            return switch (in.format()) {
                case V1 -> new Result(in.float64(), 0, Curve.of(in.float64()));
                case V2, V3 -> new Result(in.float64(), in.float64(), in.curve(), in.float64(), in.float64());
            };
        }
    }

    static ResponsePeriod opening(DayEvent.Progress progress) {
        return new ResponsePeriod(progress.session(), List.of(), false, null, progress.previousDay());
    }

    ResponsePeriod with(DayEvent.Peak peak) {
        List<DayEvent.Peak> all = new ArrayList<>(peaks);
        all.add(peak);
        return new ResponsePeriod(session, all, closed, result, previousDay);
    }

    ResponsePeriod withLastPeakAlone() {
        return new ResponsePeriod(session, List.of(peaks.get(peaks.size() - 1)), closed, result, previousDay);
    }

    ResponsePeriod ended(@Nullable Result value, boolean isForGood) {
        return new ResponsePeriod(session, peaks, isForGood, value, previousDay);
    }

    double peakChange() {
        return peaks.isEmpty() ? 0 : peaks.get(peaks.size() - 1).logReturn();
    }

    void writeTo(StateWriter out) {
        session.writeTo(out);
        out.list(peaks, DayEvent.Peak::writeTo)
                .flag(closed)
                .optional(result, Result::writeTo)
                .optional(previousDay, (day, writer) -> writer.date(day));
    }

    static ResponsePeriod readFrom(StateReader in) {
        return new ResponsePeriod(
                Session.readFrom(in),
                in.list(DayEvent.Peak::readFrom),
                in.flag(),
                in.optional(Result::readFrom),
                in.format() == StateFormat.V1 ? null : in.optional(StateReader::date));
    }
}
