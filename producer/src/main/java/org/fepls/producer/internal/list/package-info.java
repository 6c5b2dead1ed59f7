/** The short lists that people keep beside their prices: tables whose columns go by their headings. */
package org.fepls.producer.internal.list;
