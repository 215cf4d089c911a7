package org.fieldflux.publish.internal;

import java.net.URI;
import org.fieldflux.core.InputException;
import org.fieldflux.publish.internal.tls.TlsFiles;
import org.jspecify.annotations.Nullable;

/**
 * Where InfluxDB is and how to log in. The constructor throws {@link InputException} for settings that cannot work.
 *
 * @param bucket on InfluxDB 1, {@code database} or {@code database/retention-policy}
 * @param org needed by InfluxDB 2 alone
 * @param secret the token, or the password when there is a user name
 */
public record InfluxSettings(
        URI url,
        String bucket,
        @Nullable String org,
        @Nullable String username,
        @Nullable Secret secret,
        TlsFiles tls) {

    /** With no certificate files. */
    public InfluxSettings(
            URI url, String bucket, @Nullable String org, @Nullable String username, @Nullable Secret secret) {
        this(url, bucket, org, username, secret, TlsFiles.NONE);
    }

    public InfluxSettings {
        ServerUrls.check("InfluxDB", url, "http", "https", tls);
        if (bucket.isBlank()) {
            throw new InputException("the InfluxDB bucket is empty. Name the bucket or, on InfluxDB 1, the database.");
        }
    }
}
