package org.fepls.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fepls.avro.MinuteReturn;
import org.fepls.report.outlook.OutlookFiles;
import org.fepls.report.run.ExportRange;
import org.fepls.report.run.Results;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.topics.InputMark;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.stream.kafka.RecordHeaders;

/** Hands all that the output topics hold to the report. */
public final class PublishedResults {
    private PublishedResults() {}

    public static Results read(Cluster cluster, Set<Measure> measures, ExportRange range) {
        Results results = new Results(measures);
        // An upgraded deployment may lack that one.
        results.topics().stream()
                .filter(topic -> topic != Topic.WITHDRAWALS || TopicSetup.exists(cluster, topic))
                .forEach(topic -> copy(cluster, topic, range, results));
        if (TopicSetup.hasBooks(cluster)) {
            Topic.OF_BOOKS.forEach(topic -> copy(cluster, topic, range, results));
        }
        TopicReader.readRecords(
                cluster,
                cluster.topics().rejected(),
                record -> results.reject(header(record, RecordHeaders.REASON), header(record, RecordHeaders.DETAIL)));
        return results;
    }

    public static void writeOutlooks(Cluster cluster, ExportRange range, OutlookFiles files) {
        TopicReader.readAll(cluster, Topic.OUTLOOKS, (key, outlook) -> {
            if (range.admits(outlook)) {
                files.add(outlook);
            }
        });
        WireDecoder<MinuteReturn> input =
                new WireDecoder<>(Topic.MINUTE_RETURNS, cluster.topics(), cluster.registryClient());
        TopicReader.readRecords(cluster, cluster.topics().input(), record -> {
            try {
                if (InputMark.of(record.headers()) == null) {
                    files.add(input.decode(record.value(), record.headers()));
                }
            } catch (UndecodableException e) {
                // The app has rejected it, and the summary says so.
            }
        });
        files.write();
    }

    private static <V extends SpecificRecord> void copy(
            Cluster cluster, Topic<V> topic, ExportRange range, Results results) {
        TopicReader.readAll(cluster, topic, (key, value) -> {
            if (range.admits(value)) {
                results.publish(topic, key, value);
            }
        });
    }

    private static String header(ConsumerRecord<?, ?> record, String name) {
        var header = record.headers().lastHeader(name);
        return header == null ? "" : new String(header.value(), UTF_8);
    }
}
