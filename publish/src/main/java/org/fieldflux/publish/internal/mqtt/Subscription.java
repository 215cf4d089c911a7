package org.fieldflux.publish.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fieldflux.publish.internal.MqttSettings;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.outbox.UnavailableException;

/** One connection of a lasting session that hears every station. What is not acknowledged comes again. */
public final class Subscription implements AutoCloseable {

    private static final int MOST_AT_ONCE = 500;
    private static final int MOST_BYTES_AT_ONCE = 1 << 20;
    // Enough to share one sync among the messages that a broker sends without waiting.
    private static final int GATHER_MILLIS = 2;
    private static final int LONGEST_QUOTATION = 8192;

    private final MqttSettings settings;
    private final String name;
    private final BrokerSocket socket;
    private final ByteArrayOutputStream receipts = new ByteArrayOutputStream();
    private boolean resumed;
    private boolean subscribed;

    /** The name is the subscriber's place among the sites, and names its session. */
    public Subscription(MqttSettings settings, String name) {
        this.settings = settings;
        this.name = name;
        socket = new BrokerSocket(settings);
    }

    /** Returns whether the broker had kept the session. */
    public boolean connect() throws UnavailableException {
        try {
            resumed = socket.connect(new Greeting("collector\n" + name, name, true));
        } catch (IOException e) {
            throw socket.failure(e);
        }
        // Also in a kept session, whose subscription may never have been made.
        write(Packet.encode(Packet.SUBSCRIBE, Packet.number(1), Packet.text(Topics.ALL), new byte[] {1}));
        write(Message.status(name, true).encode());
        return resumed;
    }

    /** Whether the broker has confirmed the subscription. */
    public boolean isConfirmed() {
        return subscribed;
    }

    /** Waits for messages, and returns those that come together; none if the time passes first. */
    public List<Heard> receive(Duration patience) throws UnavailableException {
        List<Heard> heard = new ArrayList<>();
        try {
            Packet packet = socket.poll((int) Math.max(1, patience.toMillis()));
            int bytes = 0;
            for (int count = 1; packet != null; count++) {
                bytes += packet.body().capacity();
                if (packet.type() == Packet.PUBLISH) {
                    understand(Message.in(packet), packet.cut()).ifPresent(heard::add);
                } else if (packet.type() == Packet.SUBACK) {
                    confirm(packet);
                }
                packet = count < MOST_AT_ONCE && bytes < MOST_BYTES_AT_ONCE ? socket.poll(GATHER_MILLIS) : null;
            }
            return heard;
        } catch (IOException e) {
            throw socket.failure(e);
        }
    }

    private void confirm(Packet answer) throws IOException, UnavailableException {
        subscribed = answer.next(3)[2] == 1;
        if (!subscribed) {
            throw socket.failure("refused the subscription to " + Topics.ALL + " at QoS 1. Check its access list.");
        }
    }

    private Optional<Heard> understand(Message message, boolean cut) {
        if (message.id() != 0) {
            receipts.writeBytes(Packet.encode(Packet.PUBACK, Packet.number(message.id())));
        }
        try {
            if (cut) {
                throw new PayloadReader.Unreadable("it is larger than 128 kB");
            } else if (message.payload().length == 0) {
                // It only clears a retained message.
                return Optional.empty();
            } else if (Topics.isStatus(message.topic())) {
                return Optional.of(PayloadReader.status(message.topic(), message.payload()));
            }
            // A kept session has had the retained flux, and perhaps a later version that was not retained.
            return resumed && message.retained()
                    ? Optional.empty()
                    : Optional.of(new Heard.Data(PayloadReader.point(message.topic(), message.payload())));
        } catch (PayloadReader.Unreadable e) {
            return Optional.of(new Heard.Bad(
                    oneLine(String.valueOf(e.getMessage())),
                    oneLine(message.topic() + " " + new String(message.payload(), UTF_8))));
        }
    }

    private String oneLine(String foreign) {
        String text =
                settings.password() == null ? foreign : settings.password().hideIn(foreign);
        return text.substring(0, Math.min(text.length(), LONGEST_QUOTATION)).replaceAll("\\p{Cc}", " ");
    }

    /** Tells the broker that it may forget all that has been received. */
    public void acknowledge() throws UnavailableException {
        write(receipts.toByteArray());
        receipts.reset();
    }

    /** Sends a point of the subscriber's own, at QoS 0. */
    public void announce(Point point) throws UnavailableException {
        write(Message.of(point, false).encode());
    }

    private void write(byte[] packets) throws UnavailableException {
        try {
            socket.write(packets);
        } catch (IOException e) {
            throw socket.failure(e);
        }
    }

    /** Hangs up, from any thread. The broker keeps the session and sends the last will. */
    @Override
    public void close() {
        socket.close();
    }
}
