package org.fieldflux.publish.internal;

import java.net.URI;
import java.util.List;
import org.fieldflux.core.InputException;
import org.fieldflux.publish.internal.tls.TlsFiles;

/** Checks a server's address. Messages never quote it, since a refused one may hold a password. */
final class ServerUrls {

    private ServerUrls() {}

    static void check(String server, URI url, String plain, String secure, TlsFiles tls) {
        List<String> schemes = List.of(plain, secure);
        if (url.getScheme() == null || !schemes.contains(url.getScheme()) || url.getRawAuthority() == null) {
            throw new InputException("the %s url must start with %s:// and a host name."
                    .formatted(server, String.join(":// or ", schemes)));
        }
        if (url.toString().contains("@") || url.getRawQuery() != null || url.getRawFragment() != null) {
            throw new InputException("the " + server + " url must hold no user, password, ? or #,"
                    + " because it is shown in logs. Give credentials in their own settings.");
        }
        if (url.getRawAuthority().matches(".*:[^:\\]]*") && !hasPort(url.getRawAuthority())) {
            throw new InputException("the " + server + " url has no port up to 65535 after its colon. Correct it.");
        }
        if (!tls.equals(TlsFiles.NONE) && !url.getScheme().equals(secure)) {
            throw new InputException(
                    "the %s url starts with %s://, so nothing would be encrypted and the certificate files would go unused. Write %s://."
                            .formatted(server, plain, secure));
        }
    }

    private static boolean hasPort(String authority) {
        String port = authority.substring(authority.lastIndexOf(':') + 1);
        return port.isEmpty() || (port.matches("\\d{1,5}") && Integer.parseInt(port) <= 65_535);
    }
}
