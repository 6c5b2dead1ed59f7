/** Checks that what worked with a release still does: its Java API, its data folders and its results. */
package org.fepls.tests.release;
