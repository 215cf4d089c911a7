package org.fieldflux.daq.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** All that an instrument's part of an archive holds, as text. */
final class Contents implements Archive.Visitor {

    final List<String> entries = new ArrayList<>();
    final List<String> damage = new ArrayList<>();

    Contents(Archive archive, Instant from, Instant to) {
        archive.replay("sonic", from, to, this);
    }

    Contents(Archive archive) {
        this(archive, Instant.EPOCH, Instant.parse("2100-01-01T00:00:00Z"));
    }

    @Override
    public void entry(Entry entry) {
        if (!entry.type().isStanding()) {
            entries.add(entry.time() + " " + entry.type() + " " + ISO_8859_1.decode(entry.payload()));
        }
    }

    @Override
    public void damage(long after, String what) {
        damage.add(what);
    }

    static void append(ArchiveLock lock, List<Entry> entries) throws IOException {
        try (Appender appender = lock.appender("sonic", "model = \"csat3b\"")) {
            appender.append(new ArrayDeque<>(entries));
        }
    }
}
