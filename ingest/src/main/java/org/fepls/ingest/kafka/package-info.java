/** The rules of reading and of minutes, as a Kafka Streams application. */
package org.fepls.ingest.kafka;
