package org.fepls.estimator.model;

import org.fepls.estimator.Fit;

/** A new fit, with the forecast that was made from it. */
public record Refit(Fit fit, Prediction prediction) {}
