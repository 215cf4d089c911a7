package org.fieldflux.daq.internal.valve;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.fieldflux.daq.internal.port.Port;

/**
 * The LCUS kind of USB relay board, which takes four bytes a relay and answers nothing.
 *
 * @param used the relays that any position names; the board's others are left alone
 */
record LcusRelays(List<Integer> used) implements Actuator {

    private static final int START = 0xA0;
    // With no answer to wait for, commands are spaced out in case the board has no buffer.
    private static final long PAUSE_MILLIS = 30;

    // The new path is opened before the old one is shut, so that the pump never pulls against a closed manifold.
    @Override
    public void move(Port link, Set<Integer> ports) throws IOException, InterruptedException {
        for (int state = 1; state >= 0; state--) {
            for (int relay : used) {
                if (ports.contains(relay) == (state == 1)) {
                    link.output()
                            .write(new byte[] {(byte) START, (byte) relay, (byte) state, (byte) (START + relay + state)
                            });
                    Thread.sleep(PAUSE_MILLIS);
                }
            }
        }
    }

    // It cannot be asked, and drops its relays when its power dips; so it is told again.
    @Override
    public void confirm(Port link, Set<Integer> ports) throws IOException, InterruptedException {
        move(link, ports);
    }
}
