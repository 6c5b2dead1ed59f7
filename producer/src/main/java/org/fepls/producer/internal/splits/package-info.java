/** The file of splits and dividends, as people and vendors save it. */
package org.fepls.producer.internal.splits;
