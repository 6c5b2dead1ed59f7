/**
 * Bars from price files in any layout. Start at {@link org.fepls.producer.file.PriceFiles}, which takes each file
 * through the stages under {@code internal}: open, decode, split, find the columns, make bars, merge.
 *
 * <p>This package holds what callers see. Of that, the stages use only the hints and the report, which are plain
 * values.
 */
package org.fepls.producer.file;
