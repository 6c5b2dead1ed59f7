package org.fepls.report.forecast;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fepls.avro.Forecast;
import org.fepls.avro.Holdings;
import org.fepls.avro.MinuteReturn;
import org.fepls.stream.Rules;

/**
 * The forecasts that follow a history which is taken as complete.
 *
 * @param forecasts by pair and measure
 * @param losses by book
 * @param remarks why others are missing, and what else their reader should know
 */
public record NextForecasts(List<Forecast> forecasts, List<NextLoss> losses, List<String> remarks) {
    /** Runs all the minutes that the source gives through the rules, and then opens the next periods of each pair and book. */
    public static NextForecasts after(
            Consumer<Consumer<MinuteReturn>> source, Rules rules, List<Holdings> books, WhatIf whatIf) {
        return new NextPeriods(rules, whatIf).after(source, books);
    }

    /** Returns when the first of the periods starts. */
    public Optional<Instant> start() {
        return forecasts.stream().map(Forecast::getStart).min(Comparator.naturalOrder());
    }
}
