/** The plain forecasts that the models of falls, rises and hours have to beat.  */
package org.fepls.estimator.internal.baseline;
