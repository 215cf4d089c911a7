package org.fieldflux.publish.internal.mqtt;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.fieldflux.publish.internal.MqttSettings;
import org.fieldflux.publish.internal.outbox.UnavailableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends at QoS 1. The caller is the only memory: each connection is a clean session. */
final class BrokerLink {

    static final int BATCH_LIMIT = 100;

    private static final Logger LOG = LoggerFactory.getLogger(BrokerLink.class);
    private static final int FAREWELL_MILLIS = 500;
    private static final long QUIET_NANOS = Duration.ofSeconds(3).toNanos();
    private static final int LAST_ID = 65_535;

    private final MqttSettings settings;
    private final Greeting greeting;
    private final Consumer<Message> listener;
    private volatile BrokerSocket socket;
    private long confirmedAt;
    private int id;

    /** The listener hears what {@link #listen} has asked for. */
    BrokerLink(MqttSettings settings, Greeting greeting, Consumer<Message> listener) {
        this.settings = settings;
        this.greeting = greeting;
        this.listener = listener;
        socket = new BrokerSocket(settings);
    }

    /** Keeps the connection alive, or makes a new one and tells the site's status. */
    void connect() throws UnavailableException {
        try {
            if (!socket.isOpen()) {
                socket.close();
                socket = new BrokerSocket(settings);
                socket.connect(greeting);
                exchange(status(true), BrokerSocket.ANSWER_MILLIS);
            } else if (System.nanoTime() - confirmedAt > QUIET_NANOS) {
                hear(socket.poll(1));
            }
        } catch (IOException e) {
            throw socket.failure(e);
        }
    }

    private List<Message> status(boolean online) {
        return greeting.site() == null ? List.of() : List.of(Message.status(greeting.site(), online));
    }

    /** Returns once the broker has confirmed every message. */
    void send(List<Message> messages) throws UnavailableException {
        try {
            exchange(messages, BrokerSocket.ANSWER_MILLIS);
        } catch (IOException e) {
            throw socket.failure(e);
        }
    }

    private void exchange(List<Message> messages, int millis) throws IOException {
        for (Iterator<Message> rest = messages.iterator(); rest.hasNext(); ) {
            ByteArrayOutputStream packets = new ByteArrayOutputStream();
            Set<Integer> unconfirmed = new HashSet<>();
            while (rest.hasNext() && packets.size() < BrokerSocket.WINDOW_BYTES) {
                unconfirmed.add(nextId());
                packets.writeBytes(rest.next().numbered(id).encode());
            }
            socket.write(packets.toByteArray());
            while (!unconfirmed.isEmpty()) {
                unconfirmed.remove(await(Packet.PUBACK, millis).nextNumber());
            }
        }
        confirmedAt = System.nanoTime();
    }

    /** Subscribes, sends and unsubscribes. By then the listener has heard the retained message and the echoes. */
    void listen(String topic, List<Message> messages) throws UnavailableException {
        try {
            socket.write(Packet.encode(Packet.SUBSCRIBE, Packet.number(nextId()), Packet.text(topic), new byte[] {0}));
            await(Packet.SUBACK, BrokerSocket.ANSWER_MILLIS);
            exchange(messages, BrokerSocket.ANSWER_MILLIS);
            socket.write(Packet.encode(Packet.UNSUBSCRIBE, Packet.number(nextId()), Packet.text(topic)));
            await(Packet.UNSUBACK, BrokerSocket.ANSWER_MILLIS);
        } catch (IOException e) {
            throw socket.failure(e);
        }
    }

    private Packet await(int type, int millis) throws IOException {
        Packet packet = socket.read(millis);
        for (; packet.type() != type; packet = socket.read(millis)) {
            hear(packet);
        }
        return packet;
    }

    private void hear(@Nullable Packet packet) throws IOException {
        if (packet != null && packet.type() == Packet.PUBLISH) {
            listener.accept(Message.in(packet));
        }
    }

    private int nextId() {
        id = id % LAST_ID + 1;
        return id;
    }

    /** From any thread. */
    void abort() {
        socket.close();
    }

    void close() {
        try (BrokerSocket last = socket) {
            if (last.isOpen()) {
                exchange(status(false), FAREWELL_MILLIS);
                last.write(Packet.encode(Packet.DISCONNECT));
            }
        } catch (IOException e) {
            LOG.debug("The broker did not confirm the farewell; the last will says the same.", e);
        }
    }
}
