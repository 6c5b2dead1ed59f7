package org.fepls.health.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.schemas.internal.topics.TopicRole;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingRulesTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CHANGELOG  | 1 | cleanup.policy=compact retention.ms=1000            | ''
            CHANGELOG  | 1 | cleanup.policy=compact,delete retention.ms=1000     | STOP cleanup.policy=compact
            CHANGELOG  | 1 | cleanup.policy=delete retention.ms=-1 retention.bytes=9 | STOP cleanup.policy=compact
            CHANGELOG  | 1 | cleanup.policy=delete retention.ms=-1               | WARN cleanup.policy=compact
            LATEST     | 1 | cleanup.policy=delete retention.ms=1000             | WARN cleanup.policy=compact
            INPUT      | 1 | cleanup.policy=compact                              | STOP cleanup.policy=delete
            DAY_EVENTS | 1 | cleanup.policy=delete,compact                       | STOP cleanup.policy=delete
            ALERTS     | 1 | cleanup.policy=compact                              | WARN cleanup.policy=delete
            INPUT      | 1 | message.timestamp.type=CreateTime                   | WARN message.timestamp.type=LogAppendTime
            INPUT      | 1 | retention.ms=4999                                   | WARN retention.ms=5000
            INPUT      | 1 | retention.ms=5000 retention.bytes=268435456000      | ''
            INPUT      | 1 | retention.bytes=1000000                             | WARN retention.bytes=-1
            RESULTS    | 1 | retention.ms=1 message.timestamp.type=CreateTime    | ''
            RESULTS    | 3 | min.insync.replicas=1                               | WARN min.insync.replicas=2
            RESULTS    | 1 | min.insync.replicas=2                               | WARN min.insync.replicas=1
            RESULTS    | 3 | min.insync.replicas=2                               | ''
            RESULTS    | 3 | unclean.leader.election.enable=true                 | WARN unclean.leader.election.enable=false
            RESULTS    | 1 | max.message.bytes=1000                              | WARN max.message.bytes=1048588
            """)
    void shouldFindEachFlawAndNoneOnceItIsMended(TopicRole role, int replicas, String given, String expected) {
        Map<String, String> settings = new HashMap<>();
        Stream.of(given.split(" "))
                .map(setting -> setting.split("=", 2))
                .forEach(parts -> settings.put(parts[0], parts[1]));

        List<SettingRules.Flaw> flaws = SettingRules.flaws(role, replicas, settings, 5000);
        flaws.forEach(flaw -> settings.put(flaw.setting(), flaw.wanted()));

        assertThat(flaws.stream()
                        .map(flaw -> flaw.severity() + " " + flaw.setting() + "=" + flaw.wanted())
                        .collect(Collectors.joining()))
                .isEqualTo(expected);
        assertThat(SettingRules.flaws(role, replicas, settings, 5000)).isEmpty();
    }
}
