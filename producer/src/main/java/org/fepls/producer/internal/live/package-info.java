/** When a minute of prices that keep coming is complete. */
package org.fepls.producer.internal.live;
