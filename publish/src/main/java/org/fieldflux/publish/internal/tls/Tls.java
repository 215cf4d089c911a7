package org.fieldflux.publish.internal.tls;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.fieldflux.core.InputException;

/** What a client needs to open TLS connections. Checking the host name is the client's part. */
public record Tls(SSLContext context, X509TrustManager trust) {

    // The store exists only in memory.
    private static final String STORE_PASSWORD = "";

    /** Reads the files as they are now, and throws {@link InputException} for one that will not do. */
    public static Tls load(TlsFiles files) {
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(files.authorities() == null ? null : authorities(files.authorities()));
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(identity(files), STORE_PASSWORD.toCharArray());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return new Tls(context, (X509TrustManager) trust.getTrustManagers()[0]);
        } catch (GeneralSecurityException | IOException e) {
            throw new InputException(
                    "TLS cannot be set up (" + e.getMessage() + "). Check ca_file, certificate_file and key_file.");
        }
    }

    public SSLSocketFactory sockets() {
        return context.getSocketFactory();
    }

    private static KeyStore authorities(Path file) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Certificate certificate : Pem.certificates(file)) {
            store.setCertificateEntry("authority" + store.size(), certificate);
        }
        return store;
    }

    private static KeyStore identity(TlsFiles files) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        if (files.certificate() != null && files.key() != null) {
            List<Certificate> chain = Pem.certificates(files.certificate());
            PrivateKey key = Pem.key(files.key(), chain.get(0).getPublicKey().getAlgorithm());
            store.setKeyEntry("client", key, STORE_PASSWORD.toCharArray(), chain.toArray(Certificate[]::new));
        }
        return store;
    }

    // PKCS #12 would spend ten thousand hash rounds on each use of the key.
    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }
}
