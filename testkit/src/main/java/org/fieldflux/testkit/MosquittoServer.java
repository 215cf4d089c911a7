package org.fieldflux.testkit;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real Mosquitto broker on a loopback port. The test is skipped where there is none. */
public final class MosquittoServer implements AutoCloseable {

    // Started by root, Mosquitto would otherwise become a user that cannot write to the test's directory.
    private static final String CONFIGURATION = """
            listener %s %s
            user %s
            persistence true
            persistence_location %s/
            max_queued_messages 0
            set_tcp_nodelay true
            %s
            """;

    private final ServerProcess process;
    private final URI url;

    private final int tlsPort;

    private MosquittoServer(Path directory, String access, int tlsPort) throws IOException {
        this.tlsPort = tlsPort;
        String program = ServerProcess.program("mosquitto");
        int port = ServerProcess.freePort();
        Path home = Files.createDirectories(directory).toAbsolutePath();
        Path configuration = Files.writeString(
                home.resolve("mosquitto.conf"),
                CONFIGURATION.formatted(port, ServerProcess.HOST, System.getProperty("user.name"), home, access));
        url = URI.create("tcp://" + ServerProcess.HOST + ":" + port);
        process = new ServerProcess(
                List.of(program, "-c", configuration.toString()), home.resolve("mosquitto.log"), port);
        process.start();
    }

    /** Starts a broker that keeps its files in the directory and asks for no password. */
    public static MosquittoServer start(Path directory) throws IOException {
        return new MosquittoServer(directory, "allow_anonymous true", 0);
    }

    /** Starts a broker at which anyone may publish, and nobody hears anything. */
    public static MosquittoServer startWriteOnly(Path directory) throws IOException {
        Path list = Files.writeString(
                Files.createDirectories(directory).toAbsolutePath().resolve("mosquitto.acl"), "topic write #\n");
        return new MosquittoServer(directory, "allow_anonymous true\nacl_file " + list, 0);
    }

    /** Starts a broker that admits only this user. */
    public static MosquittoServer start(Path directory, String username, String password) throws IOException {
        return new MosquittoServer(directory, admitting(directory, username, password), 0);
    }

    /** The same, and at {@link #tlsUrl} over TLS for clients with a certificate of this authority. */
    public static MosquittoServer start(
            Path directory, String username, String password, Authority authority, Authority.Identity identity)
            throws IOException {
        int port = ServerProcess.freePort();
        String listener = "\nlistener %s %s\ncafile %s\ncertfile %s\nkeyfile %s\nrequire_certificate true"
                .formatted(port, ServerProcess.HOST, authority.certificate(), identity.certificate(), identity.key());
        return new MosquittoServer(directory, admitting(directory, username, password) + listener, port);
    }

    private static String admitting(Path directory, String username, String password) throws IOException {
        Path passwords = Files.createDirectories(directory).toAbsolutePath().resolve("mosquitto.passwords");
        ServerProcess.run(
                ServerProcess.program("mosquitto_passwd"), "-c", "-b", passwords.toString(), username, password);
        return "allow_anonymous false\npassword_file " + passwords;
    }

    public URI tlsUrl() {
        return URI.create("ssl://" + ServerProcess.HOST + ":" + tlsPort);
    }

    /** Sends any bytes to any topic at QoS 1, also those that Paho would refuse. */
    public void publish(String topic, byte[] payload) throws IOException {
        Path file = Files.write(Files.createTempFile("payload", null), payload);
        Path options = Files.createTempDirectory("options");
        try {
            // From a file, since the locale may not carry the topic in an argument.
            Files.writeString(options.resolve("mosquitto_pub"), "-t " + topic + "\n");
            ServerProcess.run(
                    "env",
                    "XDG_CONFIG_HOME=" + options,
                    ServerProcess.program("mosquitto_pub"),
                    "-h",
                    ServerProcess.HOST,
                    "-p",
                    String.valueOf(url.getPort()),
                    "-q",
                    "1",
                    "-f",
                    file.toString());
        } finally {
            for (Path temporary : List.of(file, options.resolve("mosquitto_pub"), options)) {
                Files.deleteIfExists(temporary);
            }
        }
    }

    public URI url() {
        return url;
    }

    /** Ends the broker and keeps its sessions and retained messages. */
    public void stop() {
        process.stop();
    }

    /** Starts the broker again on the same port, stopping it first if it runs. */
    public void restart() throws IOException {
        process.start();
    }

    /** Suspends the broker: connections stay open and nothing is answered until {@link #thaw}. */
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
