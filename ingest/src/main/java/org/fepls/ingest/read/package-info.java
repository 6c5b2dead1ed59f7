/** Finds the quotes in a record of any shape. It knows nothing of Kafka. */
package org.fepls.ingest.read;
