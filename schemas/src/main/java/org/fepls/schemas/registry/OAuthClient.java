package org.fepls.schemas.registry;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * The credentials with which an identity provider hands out tokens for the registry.
 *
 * @param scope what to ask for, if the provider needs to be told
 */
public record OAuthClient(
        URI tokenUrl, String id, String secret, @Nullable String scope) {
    public OAuthClient {
        if (!RegistryAccess.isHttp(tokenUrl) || tokenUrl.getRawUserInfo() != null) {
            throw new IllegalArgumentException("The token URL must look like https://HOST/PATH, without a password");
        }
    }

    /** Leaves the secret out. */
    @Override
    public String toString() {
        return id + " at " + tokenUrl.getHost();
    }
}
