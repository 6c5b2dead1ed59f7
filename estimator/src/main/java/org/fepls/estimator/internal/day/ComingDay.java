package org.fepls.estimator.internal.day;

import java.time.LocalDate;
import java.util.List;
import org.fepls.estimator.Curve;

/**
 * What is known of a day before it starts.
 *
 * @param features its covariates' curves of log volatility
 * @param news the kinds of release that are scheduled in it
 */
public record ComingDay(LocalDate date, Curve features, List<String> news) {}
