package org.fepls.ingest.kafka;

import java.time.Duration;
import org.fepls.ingest.read.TopicHints;
import org.fepls.producer.Splits;

/** What to read, and how to make minutes of it. */
public record Ingestion(TopicChoice topics, TopicHints hints, Splits splits, Duration closeDelay) {}
