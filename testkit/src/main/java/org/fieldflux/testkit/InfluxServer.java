package org.fieldflux.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** A real InfluxDB 1.x on a loopback port. The test is skipped where there is none. */
public final class InfluxServer implements AutoCloseable {

    private static final String CONFIGURATION = """
            reporting-enabled = false
            reporting-disabled = true
            bind-address = "%1$s:0"
            [meta]
            dir = '%3$s/meta'
            [data]
            dir = '%3$s/data'
            wal-dir = '%3$s/wal'
            query-log-enabled = false
            [monitor]
            store-enabled = false
            [http]
            bind-address = "%1$s:%2$s"
            auth-enabled = %4$s
            %5$s
            """;

    private final ServerProcess process;
    private final URI url;
    private final @Nullable String credentials;

    private final @Nullable SSLSocketFactory tls;

    private InfluxServer(Path directory, @Nullable String credentials, @Nullable SSLSocketFactory tls, String http)
            throws IOException {
        this.tls = tls;
        String program = ServerProcess.program("influxd");
        int port = ServerProcess.freePort();
        Path home = Files.createDirectories(directory).toAbsolutePath();
        Path configuration = Files.writeString(
                home.resolve("influxdb.conf"),
                CONFIGURATION.formatted(ServerProcess.HOST, port, home, credentials != null, http));
        this.credentials = credentials;
        url = URI.create((tls == null ? "http://" : "https://") + ServerProcess.HOST + ":" + port);
        process = new ServerProcess(
                List.of(program, "run", "-config", configuration.toString()), home.resolve("influxdb.log"), port);
        process.start();
    }

    /** Starts a server that keeps its files in the directory and asks for no password. */
    public static InfluxServer start(Path directory) throws IOException {
        return new InfluxServer(directory, null, null, "log-enabled = false");
    }

    /** Starts a server that answers 413 to a larger write, and logs each request in influxdb.log. */
    public static InfluxServer startWithBodyLimit(Path directory, int bytes) throws IOException {
        return new InfluxServer(directory, null, null, "max-body-size = " + bytes);
    }

    /** Starts a server that admits only this administrator. */
    public static InfluxServer start(Path directory, String username, String password) throws IOException {
        return new InfluxServer(directory, username + ":" + password, null, "log-enabled = false")
                .admit(username, password);
    }

    /** The same over TLS, with a certificate of this authority. */
    public static InfluxServer start(
            Path directory, String username, String password, Authority authority, Authority.Identity identity)
            throws IOException {
        String https = "https-enabled = true\nhttps-certificate = '%s'\nhttps-private-key = '%s'"
                .formatted(identity.certificate(), identity.key());
        return new InfluxServer(directory, username + ":" + password, authority.sockets(), https)
                .admit(username, password);
    }

    private InfluxServer admit(String username, String password) {
        execute("CREATE USER \"%s\" WITH PASSWORD '%s' WITH ALL PRIVILEGES".formatted(username, password));
        return this;
    }

    /** Stores line protocol, with times in milliseconds. */
    public void write(String database, String lines) {
        request(url.resolve("/write?precision=ms&db=" + URLEncoder.encode(database, UTF_8)), "*/*", lines);
    }

    public URI url() {
        return url;
    }

    public void createDatabase(String name) {
        execute("CREATE DATABASE \"" + name.replace("\"", "\\\"") + "\"");
    }

    /** Runs a statement that returns no rows. */
    public void execute(String influxQl) {
        failOnError(post("", influxQl, "application/json"));
    }

    /**
     * Returns rows by column name, with tags, {@code time} in epoch milliseconds and numbers at full precision. A
     * column without a value is absent from its row. A database that does not exist yet has no rows.
     */
    public List<Map<String, String>> query(String database, String influxQl) {
        List<Map<String, String>> rows = InfluxCsv.rows(post(database, influxQl, "application/csv"));
        if (rows.isEmpty()) {
            // The CSV answer leaves out errors, which would make a mistyped query look like no data.
            String answer = post(database, influxQl, "application/json");
            if (!answer.contains("database not found")) {
                failOnError(answer);
            }
        }
        return rows;
    }

    private static void failOnError(String json) {
        if (json.contains("\"error\":")) {
            throw new IllegalStateException("InfluxDB answered " + json);
        }
    }

    private String post(String database, String influxQl, String accept) {
        URI target = url.resolve("/query?epoch=ms&db=" + URLEncoder.encode(database, UTF_8) + "&q="
                + URLEncoder.encode(influxQl, UTF_8));
        return request(target, accept, "");
    }

    private String request(URI target, String accept, String content) {
        try {
            HttpURLConnection http = (HttpURLConnection) target.toURL().openConnection(Proxy.NO_PROXY);
            if (tls != null && http instanceof HttpsURLConnection https) {
                https.setSSLSocketFactory(tls);
            }
            http.setRequestMethod("POST");
            http.setReadTimeout(60_000);
            http.setRequestProperty("Accept", accept);
            if (credentials != null) {
                http.setRequestProperty(
                        "Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
            }
            if (!content.isEmpty()) {
                http.setDoOutput(true);
                http.getOutputStream().write(content.getBytes(UTF_8));
            }
            try (InputStream body = http.getInputStream()) {
                return new String(body.readAllBytes(), UTF_8);
            } finally {
                http.disconnect();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(target.toString(), e);
        }
    }

    /** Ends the server and keeps its data. */
    public void stop() {
        process.stop();
    }

    /** Starts the server again on the same port, stopping it first if it runs. */
    public void restart() throws IOException {
        process.start();
    }

    /** Suspends the server: connections stay open and nothing is answered until {@link #thaw}. */
    public void freeze() {
        process.signal("STOP");
    }

    public void thaw() {
        process.signal("CONT");
    }

    @Override
    public void close() {
        process.close();
    }
}
