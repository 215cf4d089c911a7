package org.fieldflux.app.internal.daemon;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Repeats one job on a thread of its own, whatever the job throws. */
final class Ticker implements AutoCloseable {

    private static final long PAUSE_MILLIS = 250;
    private static final long PAUSE_AFTER_FAILURE_MILLIS = 5000;
    private static final long STOP_WAIT_MILLIS = 10_000;

    private final CountDownLatch stop = new CountDownLatch(1);
    private final Thread thread;
    private boolean busy;

    interface Job {
        /** Returns true if more work is waiting. */
        boolean run() throws IOException;
    }

    Ticker(String name, Alarms alarms, String consequence, Job job) {
        thread = new Thread(() -> repeat(alarms, consequence, job), name);
        thread.setDaemon(true);
        thread.start();
    }

    private void repeat(Alarms alarms, String consequence, Job job) {
        try {
            long pause = 0;
            while (!stop.await(pause, TimeUnit.MILLISECONDS)) {
                boolean done = alarms.attempt(consequence, () -> busy = job.run());
                pause = !done ? PAUSE_AFTER_FAILURE_MILLIS : busy ? 0 : PAUSE_MILLIS;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    // No interrupt: it would close the file that the job is writing.
    @Override
    public void close() {
        stop.countDown();
        try {
            thread.join(STOP_WAIT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    boolean isAlive() {
        return thread.isAlive();
    }
}
