package org.fepls.stream.internal.book;

import java.util.List;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.internal.StoredSplit;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The bytes of the book stage's inputs and of their parts. */
final class StoredInputs {
    private enum Kind {
        CHANGE,
        PRICES,
        TIME_OUT,
        PAST,
        NEW_PAST
    }

    private StoredInputs() {}

    static byte[] toBytes(BookInput input) {
        StateWriter out = new StateWriter();
        if (input instanceof BookInput.Change change) {
            writeHoldings(change.holdings(), out.constant(Kind.CHANGE));
        } else if (input instanceof BookInput.Prices prices) {
            writeMinutes(prices.minutes(), out.constant(Kind.PRICES).text(prices.symbol()));
        } else if (input instanceof BookInput.TimeOut timeOut) {
            out.constant(Kind.TIME_OUT).text(timeOut.symbol()).instant(timeOut.minute());
        } else if (input instanceof BookInput.Past past) {
            out.constant(Kind.PAST)
                    .text(past.symbol())
                    .list(past.days(), GridDay::writeTo)
                    .float64(past.logLevel());
            writeMinutes(past.minutes(), out);
            out.flag(past.isLast());
        } else if (input instanceof BookInput.NewPast newPast) {
            out.constant(Kind.NEW_PAST).text(newPast.symbol());
        }
        return out.toBytes();
    }

    static BookInput fromBytes(byte[] bytes) {
        StateReader in = new StateReader(bytes);
        return switch (in.constant(Kind.values())) {
            case CHANGE -> new BookInput.Change(readHoldings(in));
            case PRICES -> new BookInput.Prices(in.text(), readMinutes(in));
            case TIME_OUT -> new BookInput.TimeOut(in.text(), in.instant());
            case NEW_PAST -> new BookInput.NewPast(in.text());
            case PAST ->
                new BookInput.Past(in.text(), in.list(GridDay::readFrom), in.float64(), readMinutes(in), in.flag());
        };
    }

    static void writeHoldings(Holdings change, StateWriter out) {
        out.text(change.getBook())
                .list(change.getHoldings(), StoredInputs::writeHolding)
                .optional(change.getTime(), (time, writer) -> writer.instant(time))
                .flag(change.getReplacesAll());
    }

    static Holdings readHoldings(StateReader in) {
        return new Holdings(
                in.text(), in.list(StoredInputs::readHolding), in.optional(StateReader::instant), in.flag());
    }

    static void writeHolding(Holding holding, StateWriter out) {
        out.text(holding.getSymbol())
                .optional(holding.getQuantity(), (quantity, writer) -> writer.float64(quantity))
                .optional(holding.getValue(), (value, writer) -> writer.float64(value))
                .float64(holding.getMultiplier())
                .optional(holding.getFx(), (fx, writer) -> writer.text(fx));
    }

    static Holding readHolding(StateReader in) {
        return new Holding(
                in.text(),
                in.optional(StateReader::float64),
                in.optional(StateReader::float64),
                in.float64(),
                in.optional(StateReader::text));
    }

    static void writeMinutes(List<PathMinute> minutes, StateWriter out) {
        out.list(
                minutes,
                (minute, writer) -> writer.instant(minute.minute())
                        .float64(minute.change())
                        .float64(minute.close())
                        .instant(minute.receivedAt())
                        .optional(minute.takesBackFrom(), (from, unused) -> writer.instant(from))
                        .optional(minute.split(), StoredSplit::write));
    }

    static List<PathMinute> readMinutes(StateReader in) {
        return in.list(minute -> new PathMinute(
                in.instant(),
                in.float64(),
                in.float64(),
                in.instant(),
                in.optional(StateReader::instant),
                in.optional(StoredSplit::read)));
    }
}
