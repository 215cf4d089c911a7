package org.fieldflux.testkit;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;

/** Waits for something that another thread or process does. */
public final class Await {

    // Only a hung test waits this long; nothing here measures speed.
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final long LONGEST_PAUSE_NANOS = 20_000_000;

    private Await() {}

    /** Returns once the condition holds, or fails naming what never happened. */
    public static void until(String what, Callable<Boolean> condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (long pause = 20_000; !holds(what, condition); pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS)) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("gave up waiting until " + what);
            }
            LockSupport.parkNanos(pause);
        }
    }

    private static boolean holds(String what, Callable<Boolean> condition) {
        try {
            return condition.call();
        } catch (Exception e) {
            throw new AssertionError("failed while waiting until " + what, e);
        }
    }
}
