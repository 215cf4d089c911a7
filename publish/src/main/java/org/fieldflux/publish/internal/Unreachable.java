package org.fieldflux.publish.internal;

import java.net.ConnectException;
import java.net.URI;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;

/** Puts a failed connection into words. Libraries bury the real cause, and word it for programmers. */
public final class Unreachable {

    private static final Pattern WRONG_NAME = Pattern.compile("No subject alternative|No name matching");
    private static final Pattern CLIENT_REFUSED =
            Pattern.compile("alert: (certificate_\\w+|bad_certificate|unknown_ca|decrypt_error)");

    private Unreachable() {}

    /** Cause and remedy, to follow the server's name and url. */
    public static String why(URI url, Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList();
        List<String> messages = causes.stream()
                .map(Throwable::getMessage)
                .filter(Objects::nonNull)
                .toList();
        String all = String.join("\n", messages);
        String reason = messages.isEmpty() ? failure.getClass().getSimpleName() : messages.get(messages.size() - 1);
        if (has(causes, CertificateNotYetValidException.class) || has(causes, CertificateExpiredException.class)) {
            return "has a certificate that is not valid by this computer's clock (" + reason
                    + "). Set the clock, or renew the certificate.";
        }
        if (has(causes, SSLPeerUnverifiedException.class)
                || WRONG_NAME.matcher(all).find()) {
            return "has a certificate that is not for the host name " + url.getHost()
                    + ". Put a name from the certificate into url, or add this one to the certificate.";
        }
        if (all.contains("PKIX path")) {
            return "has a certificate from an authority that is not trusted. Name that authority's certificate in ca_file.";
        }
        if (CLIENT_REFUSED.matcher(all).find()) {
            return "wants a client certificate that it trusts (" + reason + "). Check certificate_file and key_file.";
        }
        boolean secure = url.getScheme().equals("ssl") || url.getScheme().equals("https");
        // Under TLS 1.3 a refused client certificate often shows only as a broken connection.
        return "cannot be reached (" + reason + "). Check the server, the link and url"
                + (secure && (has(causes, SSLException.class) || !has(causes, ConnectException.class))
                        ? ", that the port speaks TLS, and whether it wants a client certificate."
                        : ".");
    }

    private static boolean has(List<Throwable> causes, Class<? extends Exception> type) {
        return causes.stream().anyMatch(type::isInstance);
    }
}
