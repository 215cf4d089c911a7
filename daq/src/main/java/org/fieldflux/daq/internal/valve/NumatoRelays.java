package org.fieldflux.daq.internal.valve;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.fieldflux.daq.internal.port.Port;

/**
 * A Numato relay board. It counts its relays from 0, and goes on with letters after 9.
 *
 * @param used the relays that any position names; the board's others are left alone
 */
record NumatoRelays(List<Integer> used) implements Actuator {

    private static final String READ_ALL = "relay readall";
    private static final Pattern PROMPT = Pattern.compile("(>)");
    // On a line of its own, since the echoed command ends in hex digits too.
    private static final Pattern MASK = Pattern.compile("(?:^|[\\r\\n])(\\p{XDigit}{1,8})[\\r\\n]+>");

    // The new path is opened before the old one is shut, so that the pump never pulls against a closed manifold.
    @Override
    public void move(Port link, Set<Integer> ports) throws IOException {
        for (boolean on : List.of(true, false)) {
            for (int relay : used) {
                String command = "relay " + (on ? "on " : "off ")
                        + Integer.toString(relay - 1, 32).toUpperCase(Locale.ROOT);
                if (ports.contains(relay) == on
                        && Exchange.ask(link, command, PROMPT).isEmpty()) {
                    throw Exchange.unanswered(command);
                }
            }
        }
        confirm(link, ports);
    }

    @Override
    public void confirm(Port link, Set<Integer> ports) throws IOException {
        long mask =
                Long.parseLong(Exchange.ask(link, READ_ALL, MASK).orElseThrow(() -> Exchange.unanswered(READ_ALL)), 16);
        for (int relay : used) {
            if (((mask >> (relay - 1) & 1) == 1) != ports.contains(relay)) {
                throw new IOException(
                        "relay " + relay + " is not as it was set. Check the board's power and its number of relays");
            }
        }
    }
}
