package org.fieldflux.publish.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * An MQTT 3.1.1 control packet (section 2).
 *
 * @param header its first byte: type and flags
 * @param cut whether the body was longer than what is kept of it
 */
record Packet(int header, ByteBuffer body, boolean cut) {

    static final int CONNECT = 0x10;
    static final int CONNACK = 0x20;
    static final int PUBLISH = 0x30;
    static final int PUBACK = 0x40;
    static final int SUBSCRIBE = 0x82;
    static final int SUBACK = 0x90;
    static final int UNSUBSCRIBE = 0xA2;
    static final int UNSUBACK = 0xB0;
    static final int PINGREQ = 0xC0;

    static final int DISCONNECT = 0xE0;

    // Room for the longest topic, and for some 2,000 fields after it.
    private static final int LONGEST_KEPT = 1 << 17;

    int type() {
        return header & 0xF0;
    }

    /** Reads the rest of a packet whose first byte has come. */
    static Packet read(int header, DataInputStream in) throws IOException {
        int length = 0;
        for (int shift = 0, digit = 0x80; digit >= 0x80; shift += 7) {
            if (shift > 21) {
                throw new IOException("it does not speak MQTT");
            }
            digit = in.readUnsignedByte();
            length |= (digit & 0x7F) << shift;
        }
        byte[] body = new byte[Math.min(length, LONGEST_KEPT)];
        in.readFully(body);
        in.skipNBytes(length - body.length);
        return new Packet(header, ByteBuffer.wrap(body), length > body.length);
    }

    static byte[] encode(int header, byte[]... parts) {
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        packet.write(header);
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        for (; length >= 0x80; length >>= 7) {
            packet.write(length | 0x80);
        }
        packet.write(length);
        Arrays.stream(parts).forEach(packet::writeBytes);
        return packet.toByteArray();
    }

    static byte[] number(int value) {
        return new byte[] {(byte) (value >> 8), (byte) value};
    }

    static byte[] text(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return ByteBuffer.allocate(2 + bytes.length)
                .put(number(bytes.length))
                .put(bytes)
                .array();
    }

    int nextNumber() throws IOException {
        return Short.toUnsignedInt(ByteBuffer.wrap(next(2)).getShort());
    }

    byte[] next(int count) throws IOException {
        if (body.remaining() < count) {
            throw new IOException("it sent a malformed packet");
        }
        byte[] bytes = new byte[count];
        body.get(bytes);
        return bytes;
    }
}
