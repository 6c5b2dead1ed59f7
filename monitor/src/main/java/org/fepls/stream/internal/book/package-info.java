/**
 * The book stage: holdings and their symbols' minutes in, and forecasts and alerts of each book's loss out. Start at
 * {@link org.fepls.stream.internal.book.BookStage}. Times are whole minutes since 1970 unless they are instants.
 */
package org.fepls.stream.internal.book;
