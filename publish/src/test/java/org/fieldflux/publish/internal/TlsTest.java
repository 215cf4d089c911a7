package org.fieldflux.publish.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fieldflux.publish.internal.Samples.SITE;
import static org.fieldflux.publish.internal.Samples.awaitProblem;
import static org.fieldflux.publish.internal.Samples.deliver;
import static org.fieldflux.publish.internal.Samples.flux;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateNotYetValidException;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.fieldflux.core.InputException;
import org.fieldflux.publish.internal.mqtt.Subscription;
import org.fieldflux.publish.internal.outbox.UnavailableException;
import org.fieldflux.publish.internal.tls.Tls;
import org.fieldflux.publish.internal.tls.TlsFiles;
import org.fieldflux.testkit.Authority;
import org.fieldflux.testkit.Authority.Identity;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.InfluxServer;
import org.fieldflux.testkit.MosquittoServer;
import org.fieldflux.testkit.MqttSubscriber;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsTest {

    @TempDir
    Path directory;

    private Authority authority;
    private Identity server;
    private TlsFiles trusting;
    private TlsFiles identified;
    private TlsFiles misled;

    @BeforeEach
    void makeCertificates() throws IOException {
        authority = new Authority(directory.resolve("ours"));
        server = authority.issue("server", "IP:127.0.0.1");
        Identity client = authority.issue("tower", "DNS:tower.invalid");
        trusting = new TlsFiles(authority.certificate(), null, null);
        identified = new TlsFiles(authority.certificate(), client.certificate(), client.key());
        misled = new TlsFiles(
                new Authority(directory.resolve("other")).certificate(), client.certificate(), client.key());
    }

    private Publisher open(URI url, TlsFiles files) throws IOException {
        Secret password = new Secret("s3cret");
        return url.getScheme().equals("ssl")
                ? Publisher.open(
                        directory.resolve("outbox"), SITE, null, new MqttSettings(url, "tower", password, files))
                : Publisher.open(
                        directory.resolve("outbox"),
                        SITE,
                        new InfluxSettings(url, "flux", null, "tower", password, files),
                        null);
    }

    private String problem(URI url, TlsFiles files) throws IOException {
        try (Publisher publisher = open(url, files)) {
            publisher.publish(List.of(flux(1, 1)));
            return awaitProblem(publisher).problem();
        }
    }

    private static URI byName(URI url) {
        return URI.create(url.toString().replace("127.0.0.1", "localhost"));
    }

    private void assertNamesEachMistake(URI url) throws IOException {
        assertThat(problem(url, misled)).contains("authority that is not trusted", "ca_file");
        assertThat(problem(url, TlsFiles.NONE)).contains("authority that is not trusted");
        assertThat(problem(byName(url), identified)).contains("not for the host name localhost");
        assertThat(problem(url, new TlsFiles(directory.resolve("absent.pem"), null, null)))
                .contains("absent.pem: cannot be read");
    }

    @Test
    void influxDbWithAPrivateAuthority() throws Exception {
        try (InfluxServer influx =
                InfluxServer.start(directory.resolve("server"), "tower", "s3cret", authority, server)) {
            assertNamesEachMistake(influx.url());
            try (Publisher publisher = open(influx.url(), trusting)) {
                deliver(publisher, List.of(flux(2, 2)));
            }
            assertThat(influx.query("flux", "SELECT FC FROM flux")).hasSize(2);
        }
    }

    @Test
    void mosquittoThatWantsAClientCertificate() throws Exception {
        try (MosquittoServer broker =
                        MosquittoServer.start(directory.resolve("server"), "tower", "s3cret", authority, server);
                MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "+/+/flux", "tower", "s3cret")) {
            assertNamesEachMistake(broker.tlsUrl());
            assertThat(problem(broker.tlsUrl(), trusting)).contains("client certificate");
            try (Publisher publisher = open(broker.tlsUrl(), identified)) {
                deliver(publisher, List.of(flux(2, 2)));
            }
            Await.until("both fluxes arrive", () -> subscriber.messages().size() == 2);

            assertThat(subscribes(broker.tlsUrl(), identified)).isEmpty();
            assertThat(subscribes(broker.tlsUrl(), misled)).contains("not trusted");
            assertThat(subscribes(broker.tlsUrl(), trusting)).contains("client certificate");
            assertThat(subscribes(byName(broker.tlsUrl()), identified)).contains("not for the host name");
        }
    }

    private static String subscribes(URI url, TlsFiles files) {
        try (Subscription subscription =
                new Subscription(new MqttSettings(url, "tower", new Secret("s3cret"), files), "office")) {
            subscription.connect();
            return "";
        } catch (UnavailableException e) {
            return e.getMessage();
        }
    }

    // InfluxDB 1.6 cannot ask for a certificate; a proxy before it can.
    @Test
    void aProxyThatWantsAClientCertificate() throws Exception {
        SSLContext context = Tls.load(new TlsFiles(authority.certificate(), server.certificate(), server.key()))
                .context();
        HttpsServer proxy = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        proxy.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters parameters) {
                var wishes = context.getDefaultSSLParameters();
                wishes.setNeedClientAuth(true);
                parameters.setSSLParameters(wishes);
            }
        });
        try (MockInflux influx = new MockInflux(proxy)) {
            assertThat(problem(influx.url(), trusting)).contains("client certificate");
            try (Publisher publisher = open(influx.url(), identified)) {
                Samples.assertDelivers(publisher);
            }
            assertThat(influx.stored).contains("flux,site=larch FC=1.0 1717201800000");
        }
    }

    @Test
    void filesThatWillNotDoAreNamedWithoutBeingQuoted() throws IOException {
        String key = Files.readString(server.key());
        Path old = Files.writeString(directory.resolve("old.key"), key.replace("PRIVATE KEY", "EC PRIVATE KEY"));
        Path cut = Files.writeString(
                directory.resolve("cut.pem"),
                Files.readString(server.certificate()).substring(0, 200));
        Map.of(
                        new TlsFiles(server.key(), null, null), "holds no certificate",
                        new TlsFiles(cut, null, null), "cut off",
                        new TlsFiles(null, server.certificate(), server.certificate()), "holds no key",
                        new TlsFiles(null, server.certificate(), old), "openssl pkcs8")
                .forEach((files, message) -> assertThatThrownBy(() -> Tls.load(files))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message)
                        .hasMessageNotContaining(key.substring(40, 70)));
        assertThatThrownBy(() -> new MqttSettings(URI.create("tcp://127.0.0.1"), null, null, trusting))
                .hasMessageContaining("Write ssl://");
    }

    @Test
    void aClockIn1970IsBlamed() {
        Throwable failure = new SSLHandshakeException("PKIX path validation failed")
                .initCause(new CertificateNotYetValidException("NotBefore: 2026"));
        assertThat(Unreachable.why(URI.create("ssl://127.0.0.1"), failure)).contains("Set the clock");
    }
}
