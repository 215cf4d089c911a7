package org.fieldflux.publish.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.fieldflux.publish.internal.Point;

/**
 * An MQTT message.
 *
 * @param id what its acknowledgement must name; 0 at QoS 0, which has none
 * @param retained from a sender, that the broker is to keep it; from a broker, that it had kept it
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Message(String topic, byte[] payload, int id, boolean retained) {

    // The flags of PUBLISH, MQTT 3.1.1 section 3.3.1.
    private static final int RETAIN = 0x01;
    private static final int QOS_1 = 0x02;
    private static final int ANY_QOS = 0x06;

    static Message of(Point point, boolean retained) {
        return new Message(Topics.of(point), Payloads.of(point).getBytes(UTF_8), 0, retained);
    }

    static Message status(String site, boolean online) {
        String payload = online ? Payloads.online(site) : Payloads.offline(site);
        return new Message(Topics.status(site), payload.getBytes(UTF_8), 0, true);
    }

    static Message in(Packet publish) throws IOException {
        String topic = new String(publish.next(publish.nextNumber()), UTF_8);
        int id = (publish.header() & ANY_QOS) == 0 ? 0 : publish.nextNumber();
        return new Message(topic, publish.next(publish.body().remaining()), id, (publish.header() & RETAIN) != 0);
    }

    /** The same at QoS 1. */
    Message numbered(int number) {
        return new Message(topic, payload, number, retained);
    }

    byte[] encode() {
        int header = Packet.PUBLISH | (id == 0 ? 0 : QOS_1) | (retained ? RETAIN : 0);
        return Packet.encode(header, Packet.text(topic), id == 0 ? new byte[0] : Packet.number(id), payload);
    }
}
