/** The file of books: its rows as people save them, and the changes of holdings that they stand for. */
package org.fepls.producer.internal.book;
