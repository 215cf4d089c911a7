package org.fieldflux.daq.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.fieldflux.daq.internal.archive.Entry;

/** Takes entries for one instrument's or valve's part of the archive, and never waits for the disk. */
interface EntryLog {

    /** Stamps the payload with the time, and returns it as it will be stored. */
    Entry add(Entry.Type type, byte[] payload);

    /** Text that is too long for a record is cut. */
    default void add(Entry.Type type, String text) {
        add(
                type,
                text.substring(0, Math.min(text.length(), Entry.LONGEST_PAYLOAD / 3))
                        .getBytes(UTF_8));
    }
}
