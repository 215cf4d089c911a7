package org.fieldflux.daq.internal.valve;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.fieldflux.daq.internal.port.Port;

/**
 * A VICI Valco multiposition actuator.
 *
 * @param id what goes before each command; empty unless the actuator has been given one
 */
record ValcoValve(String id) implements Actuator {

    private static final Pattern POSITION = Pattern.compile("(?:Position is\\s*=\\s*|CP)(\\d{1,3})\\s*[\\r\\n]");
    private static final long LONGEST_MOVE_NANOS = TimeUnit.SECONDS.toNanos(4);
    private static final long PAUSE_MILLIS = 100;

    // A move is not answered, so the position is asked for until it is the right one.
    @Override
    public void move(Port link, Set<Integer> ports) throws IOException, InterruptedException {
        int target = ports.iterator().next();
        Exchange.tell(link, id + "GO" + target);
        long start = System.nanoTime();
        do {
            Thread.sleep(PAUSE_MILLIS);
            if (position(link).filter(at -> at == target).isPresent()) {
                return;
            }
        } while (System.nanoTime() - start < LONGEST_MOVE_NANOS);
        confirm(link, ports);
    }

    @Override
    public void confirm(Port link, Set<Integer> ports) throws IOException {
        int at = position(link).orElseThrow(() -> Exchange.unanswered(id + "CP"));
        if (!ports.contains(at)) {
            throw new IOException("it is at port " + at + ", not "
                    + ports.iterator().next() + ". Check that it turns freely and has that port");
        }
    }

    private Optional<Integer> position(Port link) throws IOException {
        return Exchange.ask(link, id + "CP", POSITION).map(Integer::valueOf);
    }
}
