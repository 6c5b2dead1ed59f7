/** What {@code fepls forecast} gives: the bounds of the periods that follow the end of some price history. */
package org.fepls.report.forecast;
