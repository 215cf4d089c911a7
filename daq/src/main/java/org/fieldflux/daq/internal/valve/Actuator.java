package org.fieldflux.daq.internal.valve;

import java.io.IOException;
import java.util.Set;
import org.fieldflux.daq.internal.port.Port;

/** The commands of one make of valve or relay board. Each call throws if the device says that it did not obey. */
public interface Actuator {

    /** Returns once exactly these ports are open. */
    void move(Port link, Set<Integer> ports) throws IOException, InterruptedException;

    /** Makes sure that they still are. */
    void confirm(Port link, Set<Integer> ports) throws IOException, InterruptedException;
}
