package org.fepls.estimator.internal.day;

/** A day in the sample of a fall or a rise. */
public record PastSwing(ComingDay ahead, DaySwing swing) {}
