/** What travels between the day stage and the book stage, and the reading of a symbol's past from the input. */
package org.fepls.stream.kafka.internal.book;
