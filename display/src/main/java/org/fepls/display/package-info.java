/** How figures are worded and how pages look, wherever people read them. It is free of Kafka. */
package org.fepls.display;
