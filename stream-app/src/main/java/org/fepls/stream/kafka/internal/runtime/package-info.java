/** What each of our Kafka Streams applications needs, whatever its topology. */
package org.fepls.stream.kafka.internal.runtime;
