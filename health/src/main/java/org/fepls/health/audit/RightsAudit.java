package org.fepls.health.audit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Futures;
import org.jspecify.annotations.Nullable;

/** Checks the account's rights, as far as Kafka shows them without their being used. */
record RightsAudit(Admin admin, TopicNames names) {
    List<Finding> findings(Collection<TopicDescription> existing) {
        List<Finding> findings = new ArrayList<>();
        for (AclOperation operation : List.of(AclOperation.READ, AclOperation.WRITE)) {
            List<String> denied = existing.stream()
                    .filter(topic -> lacks(topic.authorizedOperations(), operation))
                    .map(TopicDescription::name)
                    .toList();
            if (!denied.isEmpty()) {
                findings.add(Finding.stop("The account may not "
                        + operation.name().toLowerCase(Locale.ROOT) + " " + TopicAudit.some(denied) + "."));
            }
        }
        if (!mayJoinGroup()) {
            findings.add(Finding.stop("The account may not use the group " + names.applicationId() + "."));
        }
        if (isDenied(admin.describeTransactions(List.of(names.applicationId() + "-doctor"))
                .all())) {
            findings.add(Finding.stop(
                    "The account may not use transactional ids that start with " + names.applicationId() + "."));
        }
        return findings;
    }

    private boolean mayJoinGroup() {
        KafkaFuture<Map<String, ConsumerGroupDescription>> groups = admin.describeConsumerGroups(
                        List.of(names.applicationId()),
                        new DescribeConsumerGroupsOptions().includeAuthorizedOperations(true))
                .all();
        return !isDenied(groups)
                && Futures.awaitUnless(GroupIdNotFoundException.class, groups).stream()
                        .flatMap(found -> found.values().stream())
                        .noneMatch(group -> lacks(group.authorizedOperations(), AclOperation.READ));
    }

    /** A service that has rights of its own kind lists none. */
    private static boolean lacks(@Nullable Set<AclOperation> allowed, AclOperation operation) {
        return allowed != null && !allowed.isEmpty() && !allowed.contains(operation);
    }

    private static boolean isDenied(KafkaFuture<?> answer) {
        try {
            Futures.await(answer);
            return false;
        } catch (ServiceException e) {
            return e.getCause() instanceof AuthorizationException;
        }
    }
}
