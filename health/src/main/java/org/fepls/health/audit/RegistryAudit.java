package org.fepls.health.audit;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.fepls.schemas.Measure;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.RegistryClient;
import org.fepls.schemas.registry.SchemaId;

/** Checks that the registry answers, and that the schemas which it holds under our subjects suit ours. */
record RegistryAudit(RegistryClient registry, TopicNames names) {
    List<Finding> findings(Set<Measure> measures) {
        try {
            registry.check();
            return Stream.<List<Topic<?>>>of(
                            List.of(Topic.MINUTE_RETURNS, Topic.HOLDINGS, Topic.DAILY_CURVES),
                            List.of(Topic.WITHDRAWALS, Topic.MUTES, Topic.OUTLOOKS),
                            Topic.ofMeasures(measures),
                            Topic.OF_BOOKS)
                    .flatMap(List::stream)
                    .flatMap(topic -> misfit(topic).stream())
                    .toList();
        } catch (ServiceException e) {
            return List.of(Finding.stop(String.valueOf(e.getMessage())));
        }
    }

    private Optional<Finding> misfit(Topic<?> topic) {
        String subject = names.subject(topic);
        return registry.latest(subject).flatMap(latest -> {
            // This is how the app will ask, and an account may read subjects but not ids.
            registry.writerSchema(new SchemaId.Serial(latest.id()), subject);
            return whyUnreadable(topic.schema(), latest.schema())
                    .map(reason -> topic == Topic.MINUTE_RETURNS || topic == Topic.HOLDINGS
                            ? Finding.warn((topic == Topic.HOLDINGS ? "Holdings" : "Minutes")
                                    + " in the latest schema of " + subject + " would be rejected (" + reason
                                    + "). Mend the producer's schema.")
                            : Finding.stop(subject + " holds a schema that ours cannot follow (" + reason
                                    + "). Choose another topic-prefix."));
        });
    }

    private static Optional<String> whyUnreadable(Schema ours, String theirs) {
        try {
            return SchemaCompatibility.checkReaderWriterCompatibility(ours, new Schema.Parser().parse(theirs))
                    .getResult()
                    .getIncompatibilities()
                    .stream()
                    // The decoder does not mind what a producer calls its record.
                    .filter(flaw -> flaw.getType() != SchemaCompatibility.SchemaIncompatibilityType.NAME_MISMATCH)
                    .map(flaw ->
                            flaw.getType().name().toLowerCase(Locale.ROOT).replace('_', ' ') + ": " + flaw.getMessage())
                    .findFirst();
        } catch (RuntimeException e) {
            return Optional.of("it does not parse");
        }
    }
}
