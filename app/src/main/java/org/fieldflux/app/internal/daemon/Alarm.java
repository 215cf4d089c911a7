package org.fieldflux.app.internal.daemon;

import java.util.Locale;

/** One thing that is wrong now, in words for the user. */
record Alarm(Subject subject, String key, String text) {

    /** What it concerns. The station's health has a count for each. */
    enum Subject {
        INSTRUMENT,
        VALVE,
        CLOCK,
        DISK,
        PUBLISHING,
        DAEMON;

        String field() {
            return "alarms_" + name().toLowerCase(Locale.ROOT);
        }
    }
}
