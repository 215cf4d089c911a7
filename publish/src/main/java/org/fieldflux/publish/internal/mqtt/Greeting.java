package org.fieldflux.publish.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.UUID;
import org.fieldflux.publish.internal.MqttSettings;
import org.jspecify.annotations.Nullable;

/**
 * How a client introduces itself (MQTT 3.1.1 section 3.1).
 *
 * @param identity the broker ends an earlier connection of the same one
 * @param site whose status the last will sets to offline, if any
 * @param lasting whether the broker is to keep the session, and messages for it, between connections
 */
record Greeting(String identity, @Nullable String site, boolean lasting) {

    private static final int PROTOCOL_LEVEL = 4;
    private static final int KEEP_ALIVE_SECONDS = 30;
    private static final int CLEAN_SESSION = 0x02;
    private static final int RETAINED_WILL_AT_QOS_1 = 0x2C;
    private static final int HAS_PASSWORD = 0x40;
    private static final int HAS_USER = 0x80;

    byte[] encode(MqttSettings settings) {
        int flags = lasting ? 0 : CLEAN_SESSION;
        ByteArrayOutputStream texts = new ByteArrayOutputStream();
        texts.writeBytes(Packet.text(clientId()));
        if (site != null) {
            flags |= RETAINED_WILL_AT_QOS_1;
            texts.writeBytes(Packet.text(Topics.status(site)));
            texts.writeBytes(Packet.text(Payloads.offline(site)));
        }
        if (settings.username() != null) {
            flags |= HAS_USER;
            texts.writeBytes(Packet.text(settings.username()));
        }
        if (settings.password() != null) {
            flags |= HAS_PASSWORD;
            texts.writeBytes(Packet.text(settings.password().reveal()));
        }
        return Packet.encode(
                Packet.CONNECT,
                Packet.text("MQTT"),
                new byte[] {PROTOCOL_LEVEL, (byte) flags},
                Packet.number(KEEP_ALIVE_SECONDS),
                texts.toByteArray());
    }

    // Every broker must accept 23 letters and digits.
    private String clientId() {
        return ("fieldflux" + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)))
                .replace("-", "")
                .substring(0, 23);
    }
}
