package org.fieldflux.daq.internal.recording;

import java.io.IOException;
import org.fieldflux.daq.internal.port.Port;
import org.slf4j.LoggerFactory;

/** The recorder's threads, none of which keeps the program alive. */
final class Threads {

    private static final long CLOSE_WAIT_MILLIS = 500;

    private Threads() {}

    static Thread start(String name, Runnable job) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Some USB drivers never return from closing an unplugged port, so that is left to a thread that can be spared. */
    static void close(Port port) {
        Thread closing = start("closing a port", () -> {
            try {
                port.close();
            } catch (IOException | RuntimeException e) {
                LoggerFactory.getLogger(Threads.class).debug("a port did not close cleanly", e);
            }
        });
        try {
            closing.join(CLOSE_WAIT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Why a port failed. A linkage error is the serial library failing to load; other ports may be on TCP. */
    static String cause(Throwable failure) {
        if (failure instanceof com.fazecast.jSerialComm.SerialPortTimeoutException
                || failure instanceof com.fazecast.jSerialComm.SerialPortIOException) {
            return "it takes no commands. Check the cable";
        }
        return failure instanceof IOException ? String.valueOf(failure.getMessage()) : failure.toString();
    }
}
