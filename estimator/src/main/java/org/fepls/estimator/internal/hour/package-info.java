/**
 * The model of the next hour's jump, fall or rise: what it keeps of past hours, how it is fitted, and its bounds. What
 * it keeps are immutable values, which the caller stores. docs/models.md gives the formulas.
 */
package org.fepls.estimator.internal.hour;
