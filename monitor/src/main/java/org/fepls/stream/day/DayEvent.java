package org.fepls.stream.day;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.stream.internal.Losses;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** What the day stage tells the pair stage about a symbol, in the order of the symbol's records. */
public sealed interface DayEvent {
    /** Returns whether it is about a day or an hour. */
    default Period period() {
        return Period.DAY;
    }

    void writeTo(StateWriter out);

    /**
     * Where the symbol stands: nobody need wait for its periods before this one. Sent when the session or {@code opened}
     * changes, and now and then as a sign of life. It goes back only when a symbol that has timed out is heard again.
     *
     * @param opened whether the symbol has had a record within the session
     * @param change the log change since the period's start, so far
     * @param previousDay the date of the close from which a day's path starts, if known
     */
    record Progress(
            Period period,
            Session session,
            boolean opened,
            Heard heard,
            boolean silent,
            double change,
            @Nullable LocalDate previousDay,
            Losses losses)
            implements DayEvent {
        /** Of a symbol that has lost no bar. */
        public Progress(
                Period period,
                Session session,
                boolean opened,
                Heard heard,
                boolean silent,
                double change,
                @Nullable LocalDate previousDay) {
            this(period, session, opened, heard, silent, change, previousDay, Losses.NONE);
        }

        /** Of a day without a path. */
        public Progress(Session session, boolean opened, Heard heard, boolean silent) {
            this(Period.DAY, session, opened, heard, silent, 0, null);
        }

        @Override
        public void writeTo(StateWriter out) {
            session.writeTo(out);
            heard.writeTo(out.flag(opened));
            out.flag(silent).constant(period).float64(change).optional(previousDay, (day, writer) -> writer.date(day));
            losses.writeTo(out);
        }

        public static Progress readFrom(StateReader in) {
            Session session = Session.readFrom(in);
            boolean opened = in.flag();
            Heard heard = Heard.readFrom(in);
            boolean silent = in.flag();
            return switch (in.format()) {
                case V1 -> new Progress(session, opened, heard, silent);
                case V2, V3 ->
                    new Progress(
                            in.constant(Period.values()),
                            session,
                            opened,
                            heard,
                            silent,
                            in.float64(),
                            in.optional(StateReader::date),
                            in.format().isBefore(StateFormat.V3) ? Losses.NONE : Losses.readFrom(in));
            };
        }
    }

    /**
     * A move of the open period that is larger than all before it. Only such a move can be a first breach.
     *
     * @param logReturn the move with its sign: one minute's for a jump, and the path's for a fall or a rise
     * @param late set only by release 0.2.0, for a day that a time-out had closed
     * @param takesBackFrom the first minute of a bad print that has just been taken back. The move is then the period's
     *     largest without that print, and may be smaller than those before it
     * @param price where the move led, if that is known
     * @param usualDay the size of the symbol's usual day, which the pair stage adds
     * @param likelySplit the ratio of a split that would explain a gap in the move, if there is one
     */
    record Peak(
            Measure measure,
            Instant minute,
            double logReturn,
            Instant receivedAt,
            boolean late,
            @Nullable Instant takesBackFrom,
            @Nullable Double price,
            @Nullable Double usualDay,
            @Nullable Double likelySplit)
            implements DayEvent {
        /** Of a move that takes nothing back. */
        public Peak(Measure measure, Instant minute, double logReturn, Instant receivedAt, boolean late) {
            this(measure, minute, logReturn, receivedAt, late, null, null, null, null);
        }

        /** Of {@code jump}. */
        public Peak(Instant minute, double logReturn, Instant receivedAt) {
            this(Measure.JUMP, minute, logReturn, receivedAt, false);
        }

        @Override
        public Period period() {
            return measure.period();
        }

        public double size() {
            return Math.abs(logReturn);
        }

        public Peak withUsualDay(@Nullable Double size) {
            return new Peak(measure, minute, logReturn, receivedAt, late, takesBackFrom, price, size, likelySplit);
        }

        @Override
        public void writeTo(StateWriter out) {
            out.constant(measure)
                    .instant(minute)
                    .float64(logReturn)
                    .instant(receivedAt)
                    .flag(late)
                    .optional(takesBackFrom, (from, writer) -> writer.instant(from))
                    .optional(price, (value, writer) -> writer.float64(value))
                    .optional(usualDay, (size, writer) -> writer.float64(size))
                    .optional(likelySplit, (ratio, writer) -> writer.float64(ratio));
        }

        public static Peak readFrom(StateReader in) {
            return switch (in.format()) {
                case V1 -> new Peak(in.instant(), in.float64(), in.instant());
                case V2 -> new Peak(in.constant(Measure.values()), in.instant(), in.float64(), in.instant(), in.flag());
                case V3 ->
                    new Peak(
                            in.constant(Measure.values()),
                            in.instant(),
                            in.float64(),
                            in.instant(),
                            in.flag(),
                            in.optional(StateReader::instant),
                            in.optional(StateReader::float64),
                            in.optional(StateReader::float64),
                            in.optional(StateReader::float64));
            };
        }
    }

    /**
     * The open period at a moment, from which an outlook is to be made. It holds only bars that start before that.
     *
     * @param from an hour's moment may lie after its end, since the next hour opens only with a record
     * @param until where the outlook ends
     * @param price NaN if it is not known
     * @param variance the sum of the squares of a day's five-minute changes so far; 0 for an hour
     * @param returns an hour's so far; null for a day
     * @param hoursAhead those that an hour's outlook reaches into
     */
    record Moment(
            Period period,
            Session session,
            Instant from,
            Instant until,
            double price,
            double variance,
            @Nullable Curve returns,
            List<Session> hoursAhead)
            implements DayEvent {
        @Override
        public void writeTo(StateWriter out) {
            session.writeTo(out.constant(period));
            out.instant(from)
                    .instant(until)
                    .float64(price)
                    .float64(variance)
                    .optional(returns, (curve, writer) -> writer.curve(curve))
                    .list(hoursAhead, Session::writeTo);
        }

        public static Moment readFrom(StateReader in) {
            return new Moment(
                    in.constant(Period.values()),
                    Session.readFrom(in),
                    in.instant(),
                    in.instant(),
                    in.float64(),
                    in.float64(),
                    in.optional(StateReader::curve),
                    in.list(Session::readFrom));
        }
    }

    /**
     * The open period is over.
     *
     * @param returns its curve, or null if it is too thin to be usable
     * @param swing what its path came to, or null from a release that kept none
     * @param mended the period without its bad prints, or null if it had none
     * @param locked whether it is a day that is thin because its price was locked at a limit, so that its swing counts
     * @param provisional whether a time-out has ended it, and not the producer. It will then be closed once more
     */
    record Closed(
            Period period,
            Session session,
            @Nullable Curve returns,
            @Nullable Swing swing,
            @Nullable Mended mended,
            boolean locked,
            boolean provisional)
            implements DayEvent {
        /** Of a period that its producer has ended, and that was not locked. */
        public Closed(
                Period period,
                Session session,
                @Nullable Curve returns,
                @Nullable Swing swing,
                @Nullable Mended mended) {
            this(period, session, returns, swing, mended, false, false);
        }

        /** Of a period without bad prints. */
        public Closed(Period period, Session session, @Nullable Curve returns, @Nullable Swing swing) {
            this(period, session, returns, swing, null);
        }

        /** Returns the period as it would have been without its bad prints. */
        public Closed withoutBadPrints() {
            return mended == null
                    ? this
                    : new Closed(
                            period,
                            session,
                            returns == null ? null : mended.returns(),
                            swing == null ? null : mended.swing(),
                            null,
                            locked,
                            provisional);
        }

        /** Of a day without a path. */
        public Closed(Session session, @Nullable Curve returns) {
            this(Period.DAY, session, returns, null);
        }

        @Override
        public void writeTo(StateWriter out) {
            session.writeTo(out);
            out.optional(returns, (curve, writer) -> writer.curve(curve))
                    .constant(period)
                    .optional(swing, Swing::writeTo)
                    .optional(mended, Mended::writeTo)
                    .flag(locked)
                    .flag(provisional);
        }

        public static Closed readFrom(StateReader in) {
            Session session = Session.readFrom(in);
            Curve returns = in.optional(StateReader::curve);
            return switch (in.format()) {
                case V1 -> new Closed(session, returns);
                case V2, V3 ->
                    new Closed(
                            in.constant(Period.values()),
                            session,
                            returns,
                            in.optional(Swing::readFrom),
                            in.optional(Mended::readFrom),
                            in.format() == StateFormat.V3 && in.flag(),
                            in.format() == StateFormat.V3 && in.flag());
            };
        }
    }
}
