package org.fepls.report.forecast;

import java.util.List;
import org.fepls.avro.Forecast;
import org.fepls.avro.Outlook;
import org.jspecify.annotations.Nullable;

/**
 * The next forecast of one measure of a pair.
 *
 * @param awaited the covariates that usually trade again before the period opens, and so will change its figures
 * @param outlook of the same measure from where the prices end, if that is in mid-day
 * @param longer one for each level, if several days were asked for
 */
public record NextPeriod(
        Forecast forecast, List<String> awaited, @Nullable Outlook outlook, List<LongerBound> longer) {}
