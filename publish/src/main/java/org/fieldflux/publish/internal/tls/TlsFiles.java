package org.fieldflux.publish.internal.tls;

import java.nio.file.Path;
import org.fieldflux.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The PEM files for a TLS connection.
 *
 * @param authorities the certificates to trust in place of the system's
 * @param certificate our own certificate, then any intermediate ones; null just when the key is
 */
public record TlsFiles(
        @Nullable Path authorities,
        @Nullable Path certificate,
        @Nullable Path key) {

    /** Trusts the system's authorities and shows no certificate. */
    public static final TlsFiles NONE = new TlsFiles(null, null, null);

    public TlsFiles {
        if ((certificate == null) != (key == null)) {
            throw new InputException("a client certificate needs both certificate_file and key_file. Give both.");
        }
    }
}
