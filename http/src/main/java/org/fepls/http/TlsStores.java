package org.fepls.http;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Loads the certificates and keys of a TLS client from files. */
public final class TlsStores {
    private TlsStores() {}

    /** A file in PKCS #12 or JKS or, for certificates to trust, in PEM. */
    public record Store(Path file, String password) {
        /** Leaves the password out. */
        @Override
        public String toString() {
            return file.toString();
        }

        private KeyStore open() throws GeneralSecurityException, IOException {
            return KeyStore.getInstance(file.toFile(), password.toCharArray());
        }
    }

    /** Where a store is null, the JVM's default stands. */
    public static SSLContext context(@Nullable Store keys, @Nullable Store trusted)
            throws GeneralSecurityException, IOException {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys == null ? null : keyManagers(keys), trusted == null ? null : trustManagers(trusted), null);
        return context;
    }

    private static KeyManager[] keyManagers(Store keys) throws GeneralSecurityException, IOException {
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(keys.open(), keys.password().toCharArray());
        return factory.getKeyManagers();
    }

    private static TrustManager[] trustManagers(Store trusted) throws GeneralSecurityException, IOException {
        byte[] bytes = Files.readAllBytes(trusted.file());
        boolean isPem = new String(bytes, StandardCharsets.ISO_8859_1).contains("-----BEGIN CERTIFICATE-----");
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(isPem ? fromPem(bytes) : trusted.open());
        return factory.getTrustManagers();
    }

    private static KeyStore fromPem(byte[] pem) throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (Certificate certificate :
                CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(pem))) {
            store.setCertificateEntry("certificate-" + store.size(), certificate);
        }
        return store;
    }
}
