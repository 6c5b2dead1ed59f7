/** What {@code fepls explain} looks up in a deployment's records. The words are those of {@code display}. */
package org.fepls.report.explain;
