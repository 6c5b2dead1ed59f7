/** Gathers the quotes of all partitions into minutes, and keeps those that are open. It knows nothing of Kafka. */
package org.fepls.ingest.minute;
