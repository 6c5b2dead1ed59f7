package org.fepls.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Base64;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where a registry is, and how to be let in.
 *
 * @param authorization the value of the Authorization header, if it needs one
 * @param tls the trust and key material, if the JVM's own will not do
 * @param oauth where to get tokens, which then take the place of {@code authorization}
 * @param headers further headers for each request
 * @param context the schema context that holds the subjects, without its leading dot, if it is not the default one
 */
public record RegistryAccess(
        URI url,
        @Nullable String authorization,
        @Nullable SSLContext tls,
        @Nullable OAuthClient oauth,
        Map<String, String> headers,
        @Nullable String context) {
    public RegistryAccess {
        if (!isHttp(url)) {
            throw new IllegalArgumentException(
                    "The registry's URL must look like http://HOST:PORT or https://HOST:PORT");
        }
        if (url.getRawUserInfo() != null) {
            throw new IllegalArgumentException(
                    "The registry's URL must not hold a password. Set registry.user and registry.password in --config");
        }
        if (authorization != null && !fitsHeader(authorization)) {
            throw new IllegalArgumentException(
                    "The registry's token has a line break or another character that a header cannot carry");
        }
        if (context != null && !context.matches("[\\w.-]+")) {
            throw new IllegalArgumentException("A schema context has only letters, digits, '.', '_' and '-'");
        }
        headers = Map.copyOf(headers);
        headers.forEach(RegistryAccess::requireSendable);
    }

    public RegistryAccess(URI url, @Nullable String authorization, @Nullable SSLContext tls) {
        this(url, authorization, tls, null, Map.of(), null);
    }

    public static RegistryAccess open(URI url) {
        return new RegistryAccess(url, null, null);
    }

    public RegistryAccess withPassword(String user, String password) {
        return new RegistryAccess(url, basic(user, password), tls, oauth, headers, context);
    }

    public RegistryAccess withToken(String token) {
        return new RegistryAccess(url, "Bearer " + token, tls, oauth, headers, context);
    }

    public RegistryAccess withTls(SSLContext material) {
        return new RegistryAccess(url, authorization, material, oauth, headers, context);
    }

    public RegistryAccess withOAuth(OAuthClient client) {
        return new RegistryAccess(url, authorization, tls, client, headers, context);
    }

    public RegistryAccess withHeaders(Map<String, String> valuesByName) {
        return new RegistryAccess(url, authorization, tls, oauth, valuesByName, context);
    }

    /** Takes the context's name with or without its leading dot. */
    public RegistryAccess inContext(String name) {
        return new RegistryAccess(url, authorization, tls, oauth, headers, name.replaceFirst("^\\.", ""));
    }

    /** Leaves the credentials out. */
    @Override
    public String toString() {
        return url.toString();
    }

    static boolean isHttp(URI url) {
        return url.getHost() != null && ("http".equals(url.getScheme()) || "https".equals(url.getScheme()));
    }

    static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    private static boolean fitsHeader(String value) {
        return value.chars().allMatch(c -> c >= ' ' && c <= '~');
    }

    private static void requireSendable(String name, String value) {
        if (!fitsHeader(value)) {
            throw new IllegalArgumentException(
                    "The registry's header " + name + " has a character that it cannot carry");
        }
        // Refuses a malformed name, and one that the HTTP client keeps for itself.
        HttpRequest.newBuilder().header(name, value);
    }
}
