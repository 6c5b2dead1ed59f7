package org.fepls.setup;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.fepls.http.TlsStores;
import org.fepls.local.LocalCluster;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.registry.OAuthClient;
import org.fepls.schemas.registry.RegistryAccess;
import org.jspecify.annotations.Nullable;

/** Reads the {@code registry.*} settings. */
final class RegistryConfig {
    private RegistryConfig() {}

    static RegistryAccess access(Config config) {
        RegistryAccess open = config.value(Setting.REGISTRY, url -> RegistryAccess.open(uri(url)))
                .orElseGet(() -> RegistryAccess.open(
                        uri("http://" + LocalCluster.HOST + ":" + LocalCluster.DEFAULT_REGISTRY_PORT)));
        RegistryAccess admitted = oauth(config)
                .map(open::withOAuth)
                .or(() -> config.value(Setting.REGISTRY_TOKEN, open::withToken))
                .or(() -> config.value(
                        Setting.REGISTRY_USER,
                        user -> open.withPassword(
                                user, config.text(Setting.REGISTRY_PASSWORD).orElse(""))))
                .orElse(open);
        RegistryAccess access = UsageException.checked(() -> config.value(Setting.REGISTRY_CONTEXT, admitted::inContext)
                .orElse(admitted)
                .withHeaders(config.family(Setting.REGISTRY_HEADER, value -> value)));
        boolean hasStores = config.text(Setting.REGISTRY_TRUSTSTORE)
                .or(() -> config.text(Setting.REGISTRY_KEYSTORE))
                .isPresent();
        return hasStores ? access.withTls(tls(config)) : access;
    }

    private static Optional<OAuthClient> oauth(Config config) {
        Optional<String> id = config.text(Setting.REGISTRY_CLIENT_ID);
        Optional<String> secret = config.text(Setting.REGISTRY_CLIENT_SECRET);
        long given = Stream.of(id, secret, config.text(Setting.REGISTRY_TOKEN_URL))
                .filter(Optional::isPresent)
                .count();
        if (given == 1 || given == 2) {
            throw new UsageException(
                    "OAuth needs registry.oauth.token-url, .client-id and .client-secret. Set all three.");
        }
        String scope = config.text(Setting.REGISTRY_SCOPE).orElse(null);
        return config.value(
                Setting.REGISTRY_TOKEN_URL,
                url -> new OAuthClient(uri(url), id.orElseThrow(), secret.orElseThrow(), scope));
    }

    private static URI uri(String text) {
        try {
            return new URI(text);
        } catch (URISyntaxException e) {
            // Its message would quote the text, which may hold a password.
            throw new IllegalArgumentException("The registry's URL is not valid: " + e.getReason());
        }
    }

    private static SSLContext tls(Config config) {
        try {
            return TlsStores.context(
                    store(config, Setting.REGISTRY_KEYSTORE, Setting.REGISTRY_KEYSTORE_PASSWORD),
                    store(config, Setting.REGISTRY_TRUSTSTORE, Setting.REGISTRY_TRUSTSTORE_PASSWORD));
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw new UsageException("The registry's trust store or key store does not open (" + e
                    + "). Check the registry.ssl.* settings.");
        }
    }

    private static TlsStores.@Nullable Store store(Config config, Setting file, Setting password) {
        return config.text(file)
                .map(name ->
                        new TlsStores.Store(Path.of(name), config.text(password).orElse("")))
                .orElse(null);
    }
}
