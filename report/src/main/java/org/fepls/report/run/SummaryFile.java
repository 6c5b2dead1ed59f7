package org.fepls.report.run;

import java.io.Writer;
import java.util.Optional;
import org.fepls.avro.Forecast;
import org.fepls.avro.LossForecast;
import org.fepls.estimator.Risk;
import org.fepls.estimator.validation.Evidence;
import org.fepls.report.output.JsonOutput;
import org.fepls.schemas.Measure;

/** Writes {@code summary.json}, whose keys docs/backtest.md lists. */
record SummaryFile(JsonOutput json, Measure measure) {
    static void write(Review review, Writer writer) {
        try (JsonOutput json = new JsonOutput(writer)) {
            json.object(() -> {
                json.key("model").text(review.rules().model().name());
                new SummaryFile(json, Measure.JUMP).pairs(review);
                json.key("measures")
                        .object(() -> review.results().measures().stream()
                                .filter(other -> other != Measure.JUMP)
                                .forEach(other -> json.key(other.label())
                                        .object(() -> new SummaryFile(json, other).pairs(review))));
                if (!review.books().isEmpty()) {
                    // A book's days are counted and tested as those of a fall are.
                    new SummaryFile(json, Measure.FALL).books(review);
                }
                if (!review.results().sent().isEmpty()) {
                    json.key("sent").objects(review.results().sent(), lines -> lines.writeTo(json));
                }
            });
        }
    }

    private void pairs(Review review) {
        json.key("pairs").objects(review.of(measure), this::pair);
    }

    private void books(Review review) {
        json.key("books").array(() -> review.books().forEach(book -> json.object(() -> book(book))));
    }

    private void book(BookAssessment book) {
        Optional<LossForecast> latest = book.results().latestForecast();
        json.key("book").text(book.results().book());
        json.key(periodsKey()).count(book.results().outcomes().size());
        json.key("alerts").count(book.results().alerts().size());
        json.key("withdrawn").count(book.results().withdrawnAlerts().size());
        json.key("latest_day").text(latest.map(one -> one.getDay().toString()).orElse(null));
        json.key("prior_weight").number(latest.map(LossForecast::getPriorWeight).orElse(Double.NaN));
        json.key("notes").array(() -> new BookOverview(book).notes().forEach(json::text));
        json.key("levels")
                .array(() -> book.levels()
                        .forEach(coverage -> json.object(() -> {
                            tests(coverage);
                            latest(latest.flatMap(one -> Tracks.risk(coverage.level(), one.getBounds())));
                            Optional<Contest> contest = book.contestAt(coverage.level());
                            json.key("comparison").object(() -> contest.ifPresent(this::plainBaselines));
                            json.key(Wording.lowerCase(Rival.FILTERED))
                                    .object(() -> contest.ifPresent(this::strongestBaseline));
                        })));
    }

    private void latest(Optional<Risk> risk) {
        json.key("latest_var").number(risk.map(Risk::valueAtRisk).orElse(Double.NaN));
        json.key("latest_es").number(risk.map(Risk::expectedShortfall).orElse(Double.NaN));
    }

    private void pair(Assessment pair) {
        Optional<Forecast> latest = pair.results().latestForecast();
        json.key("pair").text(pair.pair());
        json.key(periodsKey()).count(pair.results().outcomeCount());
        json.key("alerts").count(pair.results().alertCount());
        json.key("withdrawn").count(pair.results().withdrawnAlerts().size());
        json.key("latest_" + measure.period().label())
                .text(latest.map(one -> measure.period().nameOf(one.getDay(), one.getStart()))
                        .orElse(null));
        json.key("prior_weight").number(latest.map(Forecast::getPriorWeight).orElse(Double.NaN));
        json.key("levels").objects(pair.levels(), coverage -> level(pair, coverage));
    }

    private void level(Assessment pair, Coverage coverage) {
        tests(coverage);
        latest(pair.results().latestRisk(coverage.level()));
        Optional<Contest> contest = pair.contestAt(coverage.level());
        if (measure == Measure.JUMP) {
            json.key("comparison").object(() -> contest.ifPresent(this::plainBaselines));
        }
        // Programs loop over the entries of "comparison", so this baseline stands beside it.
        json.key(Wording.lowerCase(Rival.strongestFor(measure)))
                .object(() -> contest.ifPresent(this::strongestBaseline));
    }

    private void tests(Coverage coverage) {
        json.key("level").number(coverage.level().probability());
        json.key(periodsKey()).count(coverage.periods());
        json.key("expected_breaches").number(coverage.expectedBreaches());
        json.key("breaches").count(coverage.breaches());
        json.key("verdict").text(Wording.lowerCase(coverage.verdict()));
        json.key("traffic_light").text(Wording.lowerCase(coverage.trafficLight()));
        evidence("kupiec", coverage.kupiec());
        evidence("independence", coverage.independence());
        evidence("conditional_coverage", coverage.conditionalCoverage());
        evidence("dynamic_quantile", coverage.dynamicQuantile());
        evidence("shortfall", coverage.shortfall());
        json.key("quantile_loss").number(coverage.quantileLoss());
    }

    private void plainBaselines(Contest contest) {
        json.key("model").object(() -> entry(contest.model(), contest));
        contest.rivals().forEach((rival, entry) -> {
            if (rival != contest.strongest()) {
                json.key(Wording.lowerCase(rival)).object(() -> entry(entry, contest));
            }
        });
    }

    private void strongestBaseline(Contest contest) {
        entry(contest.of(contest.strongest()), contest);
        json.key("model_loss_ratio").number(contest.modelLossRatio());
        evidence("diebold_mariano", contest.dieboldMariano());
    }

    private void entry(Contest.Entry entry, Contest contest) {
        json.key(periodsKey()).count(entry.periods());
        json.key("breaches").count(entry.breaches());
        evidence("kupiec", entry.kupiec());
        json.key("quantile_loss").number(entry.quantileLoss());
        if (measure == Measure.JUMP) {
            json.key("loss_over_har").number(contest.lossOver(Rival.HAR, entry));
        }
    }

    private String periodsKey() {
        return measure.period().label() + "s";
    }

    private void evidence(String name, Evidence evidence) {
        json.key(name).object(() -> {
            json.key("statistic").number(evidence.statistic());
            json.key("p_value").number(evidence.pValue());
        });
    }
}
