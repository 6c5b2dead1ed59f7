package org.fepls.stream.internal.book;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fepls.avro.BaselineBounds;
import org.fepls.avro.Contribution;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.baseline.LossBaseline;
import org.fepls.estimator.internal.book.LossModel;
import org.fepls.estimator.internal.book.RevaluedDay;
import org.fepls.estimator.internal.day.DayProfile;
import org.fepls.estimator.internal.day.SwingModel;
import org.fepls.estimator.model.Memory;
import org.fepls.stream.day.Session;
import org.fepls.stream.day.TradingHours;
import org.fepls.stream.internal.Risks;
import org.fepls.stream.internal.UsualDay;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * What a valuation can lose in its day, in money.
 *
 * @param risks empty while the sample is too short
 * @param barsNeeded the bars of one holding that will make the day usable
 * @param usualDay in money
 * @param profile how the holdings' variance usually divides over a day
 * @param problems a sentence for each holding that it leaves out, wholly or in part
 */
record BookForecast(
        int sampleSize,
        int barsNeeded,
        double priorWeight,
        @Nullable Double usualDay,
        List<Risk> risks,
        List<Contribution> contributions,
        List<BaselineBounds> baselines,
        DayProfile profile,
        List<String> news,
        List<String> problems) {

    static final BookForecast NONE = without(0, 0, List.of());

    static BookForecast of(
            BookRules rules,
            TradingHours hours,
            Function<String, Member> members,
            Valuation valuation,
            Session day,
            Memory memory) {
        double grossExposure = valuation.grossExposure();
        if (!(grossExposure > 0 && Double.isFinite(grossExposure))) {
            return without(0, rules.minBarsPerDay(), valuation.problems());
        }
        RevaluedPast past = new RevaluedPast(rules, hours, members, valuation, day.date());
        List<RevaluedDay> days = past.days();
        int sampleSize = rules.model().sample(days).size();
        if (sampleSize < rules.sampleNeeded()) {
            return without(sampleSize, past.barsNeeded(), valuation.problems());
        }
        List<String> news = past.news(day);
        SwingModel.Forecast forecast = rules.model().forecast(days, day.date(), news, memory);
        return new BookForecast(
                sampleSize,
                past.barsNeeded(),
                forecast.priorWeight(),
                UsualDay.of(days.stream()
                        .map(RevaluedDay::swing)
                        .mapToDouble(swing -> grossExposure * Math.max(swing.fall(), swing.rise()))
                        .toArray()),
                forecast.risks().stream()
                        .map(risk -> LossModel.scaled(risk, grossExposure))
                        .toList(),
                past.contributions(),
                baselines(rules.model(), days, grossExposure),
                past.profile(),
                news,
                Stream.concat(valuation.problems().stream(), past.problems().stream())
                        .toList());
    }

    boolean hasBounds() {
        return !risks.isEmpty();
    }

    void writeTo(StateWriter out) {
        out.int32(sampleSize)
                .int32(barsNeeded)
                .float64(priorWeight)
                .optional(usualDay, (size, writer) -> writer.float64(size))
                .list(risks, Risks::write)
                .list(
                        contributions,
                        (part, writer) -> writer.text(part.getSymbol())
                                .float64(part.getExposure())
                                .float64(part.getShare()))
                .list(
                        baselines,
                        (baseline, writer) -> writer.text(baseline.getName())
                                .list(baseline.getValuesAtRisk(), (bound, unused) -> writer.float64(bound)));
        Risks.writeProfile(profile, out);
        out.list(news, (kind, writer) -> writer.text(kind)).list(problems, (problem, writer) -> writer.text(problem));
    }

    static BookForecast readFrom(StateReader in) {
        return new BookForecast(
                in.int32(),
                in.int32(),
                in.float64(),
                in.optional(StateReader::float64),
                in.list(Risks::read),
                in.list(part -> new Contribution(in.text(), in.float64(), in.float64())),
                in.list(baseline -> new BaselineBounds(in.text(), in.list(StateReader::float64))),
                Risks.readProfile(in),
                in.list(StateReader::text),
                in.list(StateReader::text));
    }

    private static BookForecast without(int sampleSize, int barsNeeded, List<String> problems) {
        return new BookForecast(
                sampleSize,
                barsNeeded,
                1,
                null,
                List.of(),
                List.of(),
                List.of(),
                DayProfile.even(1),
                List.of(),
                problems);
    }

    private static List<BaselineBounds> baselines(LossModel model, List<RevaluedDay> days, double grossExposure) {
        return Stream.of(LossBaseline.values())
                .map(baseline -> new BaselineBounds(
                        baseline.label(),
                        model.baseline(baseline, days).stream()
                                .map(bound -> grossExposure * bound)
                                .toList()))
                .filter(baseline -> !baseline.getValuesAtRisk().isEmpty())
                .toList();
    }
}
