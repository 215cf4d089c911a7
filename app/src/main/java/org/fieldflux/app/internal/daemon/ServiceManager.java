package org.fieldflux.app.internal.daemon;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells systemd that the program has started and is still at work. Java 17 has no Unix datagram sockets, so the
 * word goes through systemd-notify, which needs NotifyAccess=all. Outside a service it does nothing.
 */
public final class ServiceManager {

    private static final Logger LOG = LoggerFactory.getLogger(ServiceManager.class);
    // Two signs of life may go missing before the watchdog bites.
    private static final int SIGNS_PER_TIMEOUT = 4;
    private static final long PATIENCE_SECONDS = 20;

    private final Map<String, String> environment;
    private final LongSupplier nanos;
    private final boolean managed;
    private final long intervalNanos;
    private final AtomicBoolean complained = new AtomicBoolean();
    private long due;
    private boolean ready;

    /** For this process. */
    public ServiceManager() {
        this(System.getenv(), System::nanoTime);
    }

    ServiceManager(Map<String, String> environment, LongSupplier nanos) {
        this.environment = environment;
        this.nanos = nanos;
        managed = !environment.getOrDefault("NOTIFY_SOCKET", "").isEmpty();
        String micros = environment.getOrDefault("WATCHDOG_USEC", "");
        intervalNanos = managed && micros.matches("\\d{1,15}") ? 1000 * Long.parseLong(micros) / SIGNS_PER_TIMEOUT : 0;
        due = nanos.getAsLong();
    }

    /** Start-up is over. */
    public synchronized void ready() {
        ready = true;
        if (managed) {
            send("READY=1");
        }
    }

    /** The work goes on. It may be called as often as is handy, and never waits for the manager. */
    public synchronized void alive() {
        if (intervalNanos > 0 && nanos.getAsLong() - due >= 0) {
            due = nanos.getAsLong() + intervalNanos;
            // Readiness is repeated, because a lost word of it would get a sound daemon killed.
            send(ready ? "READY=1\nWATCHDOG=1" : "WATCHDOG=1");
        }
    }

    // Even starting a program can hang on a sick disk, so a passing thread does it.
    private void send(String state) {
        Thread messenger = new Thread(() -> run(state), "service-manager");
        messenger.setDaemon(true);
        messenger.start();
    }

    private void run(String state) {
        ProcessBuilder notify = new ProcessBuilder(
                        Stream.concat(Stream.of(program()), state.lines()).toList())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        notify.environment().clear();
        notify.environment().put("NOTIFY_SOCKET", environment.getOrDefault("NOTIFY_SOCKET", ""));
        try {
            Process process = notify.start();
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly();
                complain("it did not end");
            } else if (process.exitValue() != 0) {
                complain("status " + process.exitValue());
            }
        } catch (IOException e) {
            complain(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private String program() {
        return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, "systemd-notify"))
                .filter(file -> file.isAbsolute() && file.canExecute())
                .map(File::getPath)
                .findFirst()
                .orElse("systemd-notify");
    }

    private void complain(String cause) {
        if (!complained.getAndSet(true)) {
            LOG.warn(
                    "systemd-notify failed ({}), so the service manager may restart fieldflux."
                            + " Install it, or set Type=exec and WatchdogSec=0 in the unit.",
                    cause);
        }
    }
}
