package org.fieldflux.daq.internal.valve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldflux.daq.internal.port.Port;

/** A command and its answer. */
final class Exchange {

    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);

    private Exchange() {}

    static void tell(Port link, String command) throws IOException {
        link.output().write((command + "\r").getBytes(US_ASCII));
    }

    /** The first group of the expected answer; empty if that does not come. */
    static Optional<String> ask(Port link, String command, Pattern expected) throws IOException {
        tell(link, command);
        StringBuilder answer = new StringBuilder();
        byte[] buffer = new byte[256];
        for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE_NANOS; ) {
            answer.append(new String(buffer, 0, link.read(buffer), ISO_8859_1));
            Matcher match = expected.matcher(answer);
            if (match.find()) {
                return Optional.of(match.group(1));
            }
        }
        return Optional.empty();
    }

    static IOException unanswered(String command) {
        return new IOException("it does not answer \"" + command + "\". Check its power, model and baud rate");
    }
}
