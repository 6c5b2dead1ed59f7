package org.fepls.report.forecast;

import org.fepls.avro.LossForecast;
import org.jspecify.annotations.Nullable;

/**
 * A book's next forecast.
 *
 * @param whatIf the same after the trades that were tried on it, if there were any and it still has a bound
 */
public record NextLoss(LossForecast forecast, @Nullable LossForecast whatIf) {}
