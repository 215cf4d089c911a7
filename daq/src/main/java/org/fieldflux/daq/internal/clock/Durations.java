package org.fieldflux.daq.internal.clock;

import java.util.Locale;

/** Spans of time for messages. */
public final class Durations {

    private Durations() {}

    /** With its sign, in the largest unit that suits: "+1.5 s", "-3.0 h". */
    public static String words(long micros) {
        double seconds = micros / 1e6;
        double size = Math.abs(seconds);
        return size < 600
                ? String.format(Locale.ROOT, "%+.1f s", seconds)
                : size < 2 * 86_400
                        ? String.format(Locale.ROOT, "%+.2f h", seconds / 3600)
                        : String.format(Locale.ROOT, "%+.1f days", seconds / 86_400);
    }
}
