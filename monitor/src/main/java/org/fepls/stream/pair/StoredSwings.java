package org.fepls.stream.pair;

import java.time.LocalDate;
import java.util.List;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Level;
import org.fepls.estimator.internal.NewsEffects;
import org.fepls.estimator.internal.TailTable;
import org.fepls.estimator.internal.day.ComingDay;
import org.fepls.estimator.internal.day.DaySwing;
import org.fepls.estimator.internal.day.PastSwing;
import org.fepls.estimator.internal.day.SwingFit;
import org.fepls.estimator.internal.day.Trend;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The stored form of a fall's or a rise's sample and fit. */
final class StoredSwings {
    private StoredSwings() {}

    static void writeDay(PastSwing day, StateWriter out) {
        List<String> news = day.ahead().news();
        out.int32(Math.toIntExact(day.ahead().date().toEpochDay()))
                .floats(day.ahead().features())
                .flag(!news.isEmpty());
        if (!news.isEmpty()) {
            out.list(news, (kind, writer) -> writer.text(kind));
        }
        out.floats(day.swing().values());
    }

    static PastSwing readDay(StateReader in) {
        return new PastSwing(
                new ComingDay(LocalDate.ofEpochDay(in.int32()), in.floats(), readNews(in)), DaySwing.from(in.floats()));
    }

    /** Most days have none, and then a flag stands for the list. */
    private static List<String> readNews(StateReader in) {
        return in.format().isBefore(StateFormat.V3) || in.flag() ? in.list(StateReader::text) : List.of();
    }

    static void writeFit(SwingFit fit, StateWriter out) {
        StoredFits.write(fit.fepls(), out);
        Trend trend = fit.trend();
        out.optional(fit.regression(), StoredSwings::writeRegression)
                .list(
                        fit.news().byKind().entrySet(),
                        (kind, writer) -> writer.text(kind.getKey()).float64(kind.getValue()))
                .float64(fit.news().usual())
                .int32(trend.days())
                .float64(trend.volatility())
                .float64(trend.weekVolatility())
                .float64(trend.monthVolatility())
                .float64(trend.monthSize())
                .float64(trend.change())
                .float64(trend.monthOfX());
    }

    static SwingFit readFit(StateReader in, Grid grid) {
        return new SwingFit(
                StoredFits.read(in, grid),
                in.optional(StoredSwings::readRegression),
                new NewsEffects(in.map(StateReader::text, StateReader::float64), in.float64()),
                new Trend(
                        in.int32(),
                        in.float64(),
                        in.float64(),
                        in.float64(),
                        in.float64(),
                        in.float64(),
                        in.float64()));
    }

    private static void writeRegression(SwingFit.Learned learned, StateWriter out) {
        out.float64(learned.intercept())
                .curve(learned.slopes())
                .list(
                        learned.tail().points(),
                        (point, writer) -> writer.float64(point.level().probability())
                                .float64(point.quantile())
                                .float64(point.shortfallRatio()))
                .float64(learned.priorWeight());
    }

    private static SwingFit.Learned readRegression(StateReader in) {
        return new SwingFit.Learned(
                in.float64(),
                in.curve(),
                new TailTable(in.list(
                        point -> new TailTable.Point(new Level(point.float64()), point.float64(), point.float64()))),
                in.float64());
    }
}
