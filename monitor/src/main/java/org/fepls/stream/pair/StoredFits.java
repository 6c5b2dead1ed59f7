package org.fepls.stream.pair;

import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Grid;
import org.fepls.estimator.internal.hour.Damping;
import org.fepls.estimator.internal.hour.HourFit;
import org.fepls.estimator.internal.hour.HourFitter;
import org.fepls.estimator.internal.hour.RangeTilt;
import org.fepls.estimator.internal.hour.SegmentedTail;
import org.fepls.estimator.internal.hour.VolatilityTrail;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The stored form of a fitted direction, and of the fits that hold one. */
final class StoredFits {
    /** A fit, with the count of periods that had been learned when it was made. */
    record Dated<F>(long periods, F fit) {}

    private StoredFits() {}

    static StoredValue<Dated<HourFit>> ofHours(MeasureStore store) {
        return dated(store, StoredFits::writeHourFit, StoredFits::readHourFit);
    }

    static <F> StoredValue<Dated<F>> dated(
            MeasureStore store, BiConsumer<F, StateWriter> writer, Function<StateReader, F> reader) {
        return store.value(
                'f',
                (dated, out) -> writer.accept(dated.fit, out.int64(dated.periods)),
                in -> new Dated<>(in.int64(), reader.apply(in)));
    }

    static void write(Fit fit, StateWriter out) {
        out.curve(fit.direction().curve()).int32(fit.k()).float64(fit.threshold());
    }

    static Fit read(StateReader in, Grid grid) {
        return read(in, points -> grid);
    }

    private static Fit read(StateReader in, IntFunction<Grid> gridOfSize) {
        Curve unit = in.curve();
        return new Fit(Direction.ofUnit(gridOfSize.apply(unit.size()), unit), in.int32(), in.float64());
    }

    private static void writeHourFit(HourFit fit, StateWriter out) {
        write(fit.fepls(), out);
        out.float64(fit.meanExcess())
                .list(
                        fit.terms(),
                        (term, writer) -> writer.float64(term.mean())
                                .float64(term.spread())
                                .float64(term.slope())
                                .float64(term.widthSlope()))
                .curve(fit.tail().knots())
                .float64(fit.tail().index())
                .float64(fit.damping().share())
                .float64(fit.damping().meanLogSize())
                .curve(fit.tilt().weights());
    }

    private static HourFit readHourFit(StateReader in) {
        boolean hasTilt = !in.format().isBefore(StateFormat.V3);
        return new HourFit(
                read(in, points -> HourFitter.grid(points / VolatilityTrail.BINS)),
                in.float64(),
                in.list(term -> new HourFit.Term(term.float64(), term.float64(), term.float64(), term.float64())),
                new SegmentedTail(in.curve(), in.float64()),
                hasTilt ? new Damping(in.float64(), in.float64()) : Damping.NONE,
                hasTilt ? new RangeTilt(in.curve()) : RangeTilt.NONE);
    }
}
