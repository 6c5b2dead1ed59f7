package org.fepls.report.forecast;

import java.util.List;
import org.fepls.avro.LossForecast;
import org.fepls.avro.Outlook;
import org.jspecify.annotations.Nullable;

/**
 * A book's next forecast.
 *
 * @param whatIf the same after the trades that were tried on it, if there were any and it still has a bound
 * @param outlook for the rest of the day, if the prices end in mid-day
 * @param longer one for each level, if several days were asked for
 */
public record NextLoss(
        LossForecast forecast,
        @Nullable LossForecast whatIf,
        @Nullable Outlook outlook,
        List<LongerBound> longer) {}
