package org.fieldflux.publish.internal;

import java.net.URI;
import org.fieldflux.core.InputException;
import org.fieldflux.publish.internal.tls.TlsFiles;
import org.jspecify.annotations.Nullable;

/** Where the broker is and how to log in. The constructor throws {@link InputException} for settings that cannot work. */
public record MqttSettings(
        URI url, @Nullable String username, @Nullable Secret password, TlsFiles tls) {

    /** With no certificate files. */
    public MqttSettings(URI url, @Nullable String username, @Nullable Secret password) {
        this(url, username, password, TlsFiles.NONE);
    }

    public MqttSettings {
        ServerUrls.check("MQTT", url, "tcp", "ssl", tls);
        if (!url.getRawPath().isEmpty()) {
            throw new InputException("the MQTT url must end after the host or port, as in tcp://127.0.0.1:1883.");
        }
        if (username == null && password != null) {
            throw new InputException("MQTT cannot send a password without a user name. Set username too.");
        }
    }
}
