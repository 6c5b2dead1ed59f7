/** The files of {@code --outlook}, which are too large to be gathered on the heap. */
package org.fepls.report.outlook;
