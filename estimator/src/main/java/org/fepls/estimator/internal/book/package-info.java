/** The model of a book's loss: today's holdings are revalued on the past, and then bounded as a symbol's fall is. */
package org.fepls.estimator.internal.book;
