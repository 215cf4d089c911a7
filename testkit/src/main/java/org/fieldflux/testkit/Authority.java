package org.fieldflux.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/** A private certificate authority, made with openssl in a folder of its own. */
public final class Authority {

    /** PEM files, the key in PKCS #8. */
    public record Identity(Path certificate, Path key) {}

    private final Path directory;
    private final Identity own;

    public Authority(Path directory) throws IOException {
        this.directory = Files.createDirectories(directory).toAbsolutePath();
        own = make("authority", List.of("-addext", "basicConstraints=critical,CA:TRUE"));
    }

    public Path certificate() {
        return own.certificate();
    }

    /** For a server or a client. The alternative name is like {@code IP:127.0.0.1} or {@code DNS:tower.invalid}. */
    public Identity issue(String name, String alternativeName) throws IOException {
        return make(
                name,
                List.of(
                        "-addext",
                        "subjectAltName=" + alternativeName,
                        "-CA",
                        own.certificate().toString(),
                        "-CAkey",
                        own.key().toString()));
    }

    private Identity make(String name, List<String> options) throws IOException {
        Identity identity = new Identity(directory.resolve(name + ".pem"), directory.resolve(name + ".key"));
        // The system's configuration would make every certificate an authority.
        Path configuration =
                Files.writeString(directory.resolve("openssl.cnf"), "[req]\ndistinguished_name = names\n[names]\n");
        List<String> command = new ArrayList<>(List.of(ServerProcess.program("openssl")));
        command.addAll(List.of("req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256".split(" ")));
        command.addAll(List.of(
                "-config", configuration.toString(), "-subj", "/CN=" + name + " of " + directory.getFileName()));
        command.addAll(List.of(
                "-out",
                identity.certificate().toString(),
                "-keyout",
                identity.key().toString()));
        command.addAll(options);
        ServerProcess.run(command.toArray(String[]::new));
        return identity;
    }

    /** Connections that trust this authority alone. */
    SSLSocketFactory sockets() throws IOException {
        try (InputStream pem = Files.newInputStream(certificate())) {
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            store.setCertificateEntry(
                    "authority", CertificateFactory.getInstance("X.509").generateCertificate(pem));
            TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }
}
