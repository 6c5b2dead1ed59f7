package org.fepls.tests.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.tests.ops.Site.patiently;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.fepls.producer.Bar;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.tests.support.Backtest;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Deployment;
import org.fepls.tests.support.Release;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A broker with a vendor's policy and with ACLs. A resource that no ACL covers is open to all. */
@Tag("full")
class HostedTest {
    private static final String ACCOUNT = "User:ANONYMOUS";
    private static final List<Bar> MARKET = Backtest.market(70, "A", "B");
    private static final String ALL_DEFAULT_MEASURES = "min-sample = 25\npartitions = 2\npairs = A, B~A\n";

    @TempDir
    static Path siteFolder;

    private static Site site;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        site = new Site(
                siteFolder,
                Map.of(
                        "create.topic.policy.class.name", VendorPolicy.class.getName(),
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "allow.everyone.if.no.acl.found", "true"));
        ResourcePattern cluster = new ResourcePattern(ResourceType.CLUSTER, "kafka-cluster", PatternType.LITERAL);
        add(cluster, ACCOUNT, AclOperation.ALL, AclPermissionType.ALLOW);
        add(cluster, ACCOUNT, AclOperation.CREATE, AclPermissionType.DENY);
    }

    @AfterEach
    void killApps() {
        site.killChildren();
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"confluent.", "msk.", "capped."})
    void shouldGoOnWithoutTheSettingsThatAServiceRefusesAndKeepTheOthers(String prefix) throws IOException {
        Backtest.assertEqualsTopics(
                folder, MARKET, site.cluster(prefix), Set.of(Measure.JUMP), site.config(prefix, Site.RULES));

        assertThat(Cli.succeed("doctor", site.config(prefix, Site.RULES)).out()).contains("Nothing is wrong.");
    }

    @Test
    void shouldNotGoOnWithoutCompaction() {
        Cli.Result result = Cli.run("doctor", site.config("uncompacted.", Site.RULES));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).contains("Problem: Kafka would not create the missing topics");
    }

    @Test
    void shouldChangeNothingAndListTopicsAndAclsThatAreEnough() throws IOException {
        Cluster cluster = site.cluster("locked.");
        for (ResourceType type : List.of(ResourceType.TOPIC, ResourceType.GROUP, ResourceType.TRANSACTIONAL_ID)) {
            add(
                    new ResourcePattern(type, "locked.", PatternType.PREFIXED),
                    "User:other",
                    AclOperation.ALL,
                    AclPermissionType.ALLOW);
        }
        List<Object> config = site.config("locked.", Site.RULES);

        Cli.Result locked = Cli.run("doctor", config);
        assertThat(locked.status()).isEqualTo(2);
        assertThat(locked.out())
                .contains("would not create", "may not use the group locked.monitor", "may not use transactional ids");
        locked.out()
                .lines()
                .filter(line -> line.contains("kafka-acls.sh"))
                .forEach(line -> KafkaScripts.runAllIn(line.replace("User:NAME", ACCOUNT)));
        patiently().until(() -> Cli.run("doctor", config).status() == 0);
        Set<String> topics =
                Site.administer(cluster, admin -> admin.listTopics().names());
        assertThat(topics).noneMatch(topic -> topic.startsWith("locked."));
        assertThat(cluster.registryClient().latest(cluster.topics().subject(Topic.BREACHES)))
                .isEmpty();

        locked.out().lines().filter(line -> line.contains("kafka-topics.sh")).forEach(KafkaScripts::runAllIn);
        forbidCreating("locked.");
        assertThat(Cli.succeed("doctor", config).out())
                .contains("Nothing is wrong.")
                .doesNotContain("kafka-topics.sh");
        Backtest.assertEqualsTopics(folder, MARKET, cluster, Set.of(Measure.JUMP), config);
    }

    @ParameterizedTest
    @CsvSource({"free., true", "bound., false"})
    void shouldUpgradeADeploymentOfTheReleaseInPlace(String prefix, boolean mayCreateTopics) throws Exception {
        Release release = Release.build(Release.FIRST, folder);
        Cluster cluster = site.cluster(prefix);
        List<Object> config = site.config(prefix, ALL_DEFAULT_MEASURES);
        List<Object> run = List.of("run", "--port", 0, "--data-dir", folder.resolve("state"));
        Child released = site.keep(release.start(folder, run, config));
        Deployment.awaitReady(released);
        release.succeed(
                folder,
                "publish",
                Backtest.files(folder.resolve("before"), MARKET.subList(0, MARKET.size() / 2 + 301)),
                config);
        Deployment.awaitProcessed(cluster);
        released.terminate();
        String subject = cluster.topics().subject(Topic.MINUTE_RETURNS);
        SchemaRegistry.Registered producersSchema =
                cluster.registryClient().latest(subject).orElseThrow();
        if (!mayCreateTopics) {
            forbidCreating(prefix);
        }

        Child upgraded = site.keep(Child.fepls(folder, run, config));
        Deployment.awaitReady(upgraded);
        assertThat(cluster.registryClient().latest(subject)).contains(producersSchema);
        release.succeed(folder, "publish", Backtest.files(folder.resolve("after"), MARKET), config);
        Deployment.awaitProcessed(cluster);
        patiently().until(() -> Deployment.get(upgraded, "/health").statusCode() == 200);
        upgraded.terminate();

        for (Measure measure : Measure.DEFAULTS) {
            if (mayCreateTopics || measure == Measure.JUMP) {
                assertThat(Deployment.read(cluster, Topic.FORECASTS.of(measure)))
                        .containsOnlyKeys("A", "B~A");
            } else {
                assertThat(upgraded.err()).contains("Going on without the measure " + measure.label());
            }
        }
        Backtest.assertEqualsTopics(folder, MARKET, cluster, Set.of(Measure.JUMP), config);
    }

    /** The broker has no SASL, so getting as far as being refused by it shows that the login module was loaded. */
    @Test
    void shouldLoadALoginModuleFromAnAddedJar() throws Exception {
        Child.start(folder, Map.of(), "tar", "-xzf", Cli.ROOT.resolve("cli/target/fepls.tar.gz"), "-C", folder)
                .succeed();
        String classes = Path.of(AddedLogin.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        List<Object> config = site.config(
                "login.",
                "kafka.security.protocol = SASL_PLAINTEXT\nkafka.sasl.mechanism = PLAIN\nkafka.sasl.jaas.config = "
                        + AddedLogin.class.getName() + " required username=\"a\" password=\"b\";");

        Map.of("", "FEPLS_CLASSPATH", classes, "did not let us in").forEach((classPath, message) -> {
            Child doctor = site.keep(Child.start(
                    folder, Map.of("FEPLS_CLASSPATH", classPath), folder.resolve("fepls/bin/fepls"), "doctor", config));
            assertThat(doctor.awaitExit()).isEqualTo(1);
            assertThat(doctor.err()).contains(message);
        });
    }

    private static void forbidCreating(String prefix) {
        ResourcePattern topics = new ResourcePattern(ResourceType.TOPIC, prefix, PatternType.PREFIXED);
        add(topics, ACCOUNT, AclOperation.READ, AclPermissionType.ALLOW);
        add(topics, ACCOUNT, AclOperation.WRITE, AclPermissionType.ALLOW);
        add(topics, ACCOUNT, AclOperation.CREATE, AclPermissionType.DENY);
    }

    private static void add(
            ResourcePattern resource, String principal, AclOperation operation, AclPermissionType permission) {
        AclBinding acl = new AclBinding(resource, new AccessControlEntry(principal, "*", operation, permission));
        Cluster cluster = site.cluster("");
        Site.administer(cluster, admin -> admin.createAcls(List.of(acl)).all());
        patiently()
                .until(() -> Site.administer(
                                cluster,
                                admin ->
                                        admin.describeAcls(AclBindingFilter.ANY).values())
                        .contains(acl));
    }
}
