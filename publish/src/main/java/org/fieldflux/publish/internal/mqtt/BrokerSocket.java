package org.fieldflux.publish.internal.mqtt;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Set;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.fieldflux.publish.internal.MqttSettings;
import org.fieldflux.publish.internal.Unreachable;
import org.fieldflux.publish.internal.outbox.UnavailableException;
import org.fieldflux.publish.internal.tls.Tls;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connection to a broker, worked by the caller's thread. It notices when the broker has frozen or gone.
 *
 * <p>Paho 1.2.5 is not used. It leaks a thread each time a connection is closed at once, as by a tunnel to a dead
 * broker, and it hangs up on a topic that it dislikes, which a lasting session is then offered for ever.
 */
final class BrokerSocket implements AutoCloseable {

    static final int ANSWER_MILLIS = 30_000;

    /** A write cannot time out, so no more than this may be unconfirmed: it always fits the system's buffer. */
    static final int WINDOW_BYTES = 1 << 16;

    private static final Logger LOG = LoggerFactory.getLogger(BrokerSocket.class);
    private static final int CONNECT_MILLIS = 15_000;
    private static final long PING_NANOS = Duration.ofSeconds(15).toNanos();
    // Return codes of CONNACK, MQTT 3.1.1 section 3.2.2.3.
    private static final Set<Byte> LOGIN_REFUSED = Set.of((byte) 4, (byte) 5);

    private final MqttSettings settings;
    private final Socket plain = new Socket();
    private Socket socket = plain;
    private DataInputStream in = new DataInputStream(InputStream.nullInputStream());
    private long pinged;
    private boolean answered = true;

    BrokerSocket(MqttSettings settings) {
        this.settings = settings;
    }

    /** Returns whether the broker had kept a session. */
    boolean connect(Greeting greeting) throws IOException, UnavailableException {
        open();
        write(greeting.encode(settings));
        Packet answer = read(ANSWER_MILLIS);
        if (answer.type() != Packet.CONNACK) {
            throw new IOException("it does not speak MQTT");
        }
        byte[] flagsAndCode = answer.next(2);
        if (LOGIN_REFUSED.contains(flagsAndCode[1])) {
            throw failure("refused the login. Check the user name and password.");
        } else if (flagsAndCode[1] != 0) {
            throw new IOException("it refused the connection with code " + flagsAndCode[1]);
        }
        return (flagsAndCode[0] & 1) != 0;
    }

    private void open() throws IOException {
        // URI gives no host for a name with an underscore, as containers often have.
        String authority = settings.url().getRawAuthority();
        String host = authority.replaceFirst(":\\d*$", "");
        Tls tls = settings.url().getScheme().equals("ssl") ? Tls.load(settings.tls()) : null;
        int port = authority.length() > host.length() + 1
                ? Integer.parseInt(authority.substring(host.length() + 1))
                : tls == null ? 1883 : 8883;
        plain.setSendBufferSize(2 * WINDOW_BYTES);
        plain.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
        plain.setTcpNoDelay(true);
        plain.setSoTimeout(ANSWER_MILLIS);
        if (tls != null) {
            SSLSocket secure = (SSLSocket) tls.sockets().createSocket(plain, host, port, true);
            SSLParameters parameters = secure.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            secure.setSSLParameters(parameters);
            secure.startHandshake();
            socket = secure;
        }
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        pinged = System.nanoTime();
    }

    void write(byte[] packets) throws IOException {
        socket.getOutputStream().write(packets);
    }

    /** The next packet, which must come in this time. */
    Packet read(int millis) throws IOException {
        socket.setSoTimeout(millis);
        Packet packet = Packet.read(in.readUnsignedByte(), in);
        answered = true;
        return packet;
    }

    /** The next packet, or null if none begins in this time. Calls every few seconds keep the connection alive. */
    @Nullable
    Packet poll(int millis) throws IOException {
        if (answered && System.nanoTime() - pinged > PING_NANOS) {
            write(Packet.encode(Packet.PINGREQ));
            pinged = System.nanoTime();
            answered = false;
        }
        socket.setSoTimeout(millis);
        try {
            in.mark(1);
            in.readUnsignedByte();
            in.reset();
        } catch (SocketTimeoutException silence) {
            if (!answered && System.nanoTime() - pinged > 2 * PING_NANOS) {
                throw silence;
            }
            return null;
        }
        return read(ANSWER_MILLIS);
    }

    /** Hangs up, and puts the failure into words. */
    UnavailableException failure(IOException cause) {
        return failure(
                Unreachable.why(settings.url(), cause instanceof EOFException ? new IOException("it hung up") : cause));
    }

    UnavailableException failure(String what) {
        close();
        return new UnavailableException("The MQTT broker at " + settings.url() + " " + what);
    }

    boolean isOpen() {
        return plain.isConnected() && !plain.isClosed();
    }

    /** From any thread; it ends every wait. Without a DISCONNECT before it, the broker sends the last will. */
    @Override
    public void close() {
        try {
            plain.close();
        } catch (IOException e) {
            LOG.debug("The connection did not close cleanly.", e);
        }
    }
}
