package org.fieldflux.daq.internal.replay;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.archive.Era;
import org.fieldflux.daq.internal.clock.Durations;
import org.jspecify.annotations.Nullable;

/**
 * The clock's passes over one period. After a small step back the air is still the same, and the data are joined. After
 * a large one they are of different times, and only one pass may be used.
 */
final class Passes {

    private static final long LONGEST_JOINED_STEP = 120 * Micros.PER_SECOND;
    // The first pass has its row before a second begins, so it stands unless it is clearly the shorter.
    private static final double CLEARLY_LONGER = 1.05;

    private final long start;
    private final long end;
    private final List<Pass> passes = new ArrayList<>(List.of(new Pass()));
    private final Set<Note> notes = new LinkedHashSet<>();
    private @Nullable Era era;
    private @Nullable Era previous;
    private long latest = Long.MIN_VALUE;

    private static final class Pass {
        final Set<Integer> eras = new HashSet<>();
        final Set<Note> notes = new LinkedHashSet<>();
        int arrivals;
    }

    Passes(long start, long end) {
        this.start = start;
        this.end = end;
    }

    /** The era of the arrivals that follow. */
    void begin(Era next) {
        era = next;
    }

    int era() {
        return era == null ? 0 : era.number();
    }

    void arrived(long time) {
        boolean inside = time > start && time <= end;
        boolean changed = era != null && (previous == null || !previous.isSame(era));
        if (time < latest && time <= end && latest > start) {
            long step = changed
                            && previous != null
                            && era != null
                            && previous.boot().equals(era.boot())
                            && !era.boot().isEmpty()
                    ? previous.origin() + previous.shift() - era.origin() - era.shift()
                    : latest - time;
            if (changed && step > LONGEST_JOINED_STEP) {
                passes.add(new Pass());
            } else if (changed || era == null || latest - time > Micros.PER_SECOND / 2) {
                notes.add(
                        SUSPECT.note(
                                "the clock went back, and there are two sets of records for part of the period; the first was used"));
            }
        }
        Pass pass = passes.get(passes.size() - 1);
        if (inside) {
            pass.arrivals++;
            if (changed || latest <= start || latest > end) {
                describe(pass);
            }
        }
        if (changed || latest == Long.MIN_VALUE) {
            pass.eras.add(era());
        }
        previous = era;
        latest = time;
    }

    private void describe(Pass pass) {
        if (era != null && era.isWrong()) {
            pass.notes.add(SUSPECT.note(
                    "the computer's clock was wrong, so these data belong to another time. Move era %d with `fieldflux clock`.",
                    era.number()));
        } else if (era != null && era.shift() != 0) {
            pass.notes.add(
                    ASSUMED.note("the clock was wrong, and the data were moved by %s", Durations.words(era.shift())));
        }
    }

    IntPredicate chosen() {
        Pass best = best();
        Set<Integer> others = passes.stream()
                .filter(pass -> !pass.equals(best))
                .flatMap(pass -> pass.eras.stream())
                .collect(Collectors.toSet());
        return number -> !others.contains(number);
    }

    List<Note> notes() {
        List<Note> all = new ArrayList<>(notes);
        all.addAll(best().notes);
        if (passes.stream().filter(pass -> pass.arrivals > 0).count() > 1) {
            all.add(SUSPECT.note(
                    "the clock went over this period more than once; fluxes use era %d and none that overlaps it. `fieldflux clock` lists them.",
                    Collections.min(best().eras)));
        }
        return all;
    }

    private Pass best() {
        return passes.stream()
                .reduce((first, later) -> later.arrivals > CLEARLY_LONGER * first.arrivals ? later : first)
                .orElseThrow();
    }
}
