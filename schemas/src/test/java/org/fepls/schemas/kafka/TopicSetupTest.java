package org.fepls.schemas.kafka;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.Map;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.RegistryAccess;
import org.junit.jupiter.api.Test;

class TopicSetupTest {

    @Test
    void shouldNameThePropertyThatAllowsATokenUrl() {
        Map<String, String> login = Map.of(
                "security.protocol", "SASL_PLAINTEXT",
                "sasl.mechanism", "OAUTHBEARER",
                "sasl.login.callback.handler.class",
                        "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginCallbackHandler",
                "sasl.oauthbearer.token.endpoint.url", "http://127.0.0.1:1/token",
                "sasl.jaas.config",
                        "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required clientId=\"a\" clientSecret=\"hunter2\";");
        Cluster cluster = new Cluster(
                "127.0.0.1:1", login, RegistryAccess.open(URI.create("http://127.0.0.1:1")), TopicNames.DEFAULT);

        assertThatThrownBy(() -> TopicSetup.requireBroker(cluster))
                .hasMessageContaining("-Dorg.apache.kafka.sasl.oauthbearer.allowed.urls=URL")
                .hasMessageNotContainingAny("FEPLS_CLASSPATH", "hunter2");
    }
}
