package org.fieldflux.daq.internal.clock;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.archive.Era;
import org.fieldflux.daq.internal.archive.EraJournal;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The time that a station stamps its data with: the computer's, or a satellite receiver's where the two disagree. Each
 * jump begins a new {@link Era}, and where it shows that the time was wrong before, the old era gets a shift.
 */
public final class StationClock implements InstantSource {

    private static final Logger LOG = LoggerFactory.getLogger(StationClock.class);

    private static final long LEAST_JUMP = Micros.PER_SECOND / 2;
    // A receiver's sentences leave up to this long after the second that they name.
    private static final long RECEIVER_TOLERANCE = Micros.PER_SECOND;
    // For this long after a fix, counting on from it is better than whatever sets the computer's clock.
    private static final long HOLDOVER = 3600 * Micros.PER_SECOND;

    private final HostClock host;
    private final EraJournal journal;
    private final BootEras eras;
    private final Map<Integer, Era> unsaved = new TreeMap<>();
    private final Object saving = new Object();
    // Uptime less the steady count, which grows while the computer sleeps.
    private long slept;
    // The wall clock less the uptime, which changes only when the clock is set.
    private long wallOrigin;
    private long lastFix = Long.MIN_VALUE / 2;
    private double offset = Double.NaN;
    private @Nullable Jump jump;

    /** A time (Unix µs), and the era that it belongs to. */
    public record Reading(long time, Era era) {}

    /** A jump that left the data before it where they were: the era that it ended, its size (µs) and the uptime. */
    private record Jump(int era, long size, long uptime) {}

    public StationClock(HostClock host, Archive archive) {
        this.host = host;
        journal = new EraJournal(archive);
        OptionalLong uptime = host.uptime();
        long steady = host.steady();
        slept = uptime.orElse(steady) - steady;
        eras = new BootEras(
                journal,
                host.boot(),
                host.wall(),
                steady + slept,
                uptime.isPresent(),
                era -> unsaved.put(era.number(), era));
        Era era = eras.current();
        wallOrigin = era.origin() - era.correction();
        if (era.basis() == Era.Basis.GPS) {
            lastFix = steady + slept;
        }
    }

    @Override
    public Instant instant() {
        return Micros.toInstant(read().time());
    }

    public synchronized Reading read() {
        long wall = host.wall();
        if (Math.abs(wall - uptime() - wallOrigin) > LEAST_JUMP) {
            wall = lookAgain();
        } else {
            wallOrigin = wall - uptime();
        }
        return new Reading(wall + eras.current().correction(), eras.current());
    }

    private long uptime() {
        return host.steady() + slept;
    }

    // The thread may only have been held up between the two clocks, or the computer may have slept.
    private long lookAgain() {
        long uptime;
        long wall;
        int tries = 0;
        do {
            long before = host.steady();
            slept = host.uptime().orElse(before + slept) - before;
            uptime = before + slept;
            wall = host.wall();
        } while (uptime() - uptime > LEAST_JUMP / 10 && ++tries < 3);
        long step = wall - uptime - wallOrigin;
        if (tries < 3) {
            wallOrigin += step;
            if (Math.abs(step) > LEAST_JUMP) {
                wasSet(wall, uptime, step);
            }
        }
        return wall;
    }

    private void wasSet(long wall, long uptime, long step) {
        Era era = eras.current();
        long kept = era.correction() - step;
        boolean hasFix = uptime - lastFix < HOLDOVER;
        offset = hasFix ? offset + step / 1e6 : Double.NaN;
        if (hasFix || (wall < Era.EARLIEST_DATE && era.basis() != Era.Basis.UNSET)) {
            LOG.warn("the computer's clock was set by {}; the station keeps its own time", Durations.words(step));
            eras.amend(era.basis(), kept);
        } else if (Math.abs(kept) <= LEAST_JUMP) {
            eras.amend(era.basis(), 0);
        } else {
            leap(wall, uptime, -kept, 0, Era.Basis.SET);
        }
    }

    /** Takes what a receiver's time was ahead of this clock's (µs) throughout the last few seconds of this era. */
    public synchronized void fix(Era during, long ahead) {
        Reading now = read();
        if (!now.era().isSame(during)) {
            return;
        }
        long correction = now.era().correction();
        offset = -(correction + ahead) / 1e6;
        lastFix = uptime();
        if (Math.abs(ahead) > RECEIVER_TOLERANCE) {
            leap(now.time() + ahead, lastFix, ahead, correction + ahead, Era.Basis.GPS);
        } else if (now.era().basis() != Era.Basis.GPS) {
            eras.amend(Era.Basis.GPS, correction);
        }
    }

    private void leap(long time, long uptime, long size, long correction, Era.Basis basis) {
        Era old = eras.current();
        boolean moved = eras.jump(time, uptime, size, correction, basis);
        jump = moved ? null : new Jump(old.number(), size, uptime);
        LOG.warn(
                "the {} moved the time by {}, to {}; the data since {} {}",
                basis == Era.Basis.GPS ? "satellite receiver" : "computer's clock",
                Durations.words(size),
                Micros.toInstant(time).truncatedTo(ChronoUnit.SECONDS),
                Micros.toInstant(old.start()).truncatedTo(ChronoUnit.SECONDS),
                moved ? "are moved with it" : "keep their times");
    }

    /** How far (s) the computer's clock is ahead of the receiver's; NaN without a recent fix. */
    public synchronized double offset() {
        return uptime() - lastFix < HOLDOVER ? offset : Double.NaN;
    }

    /** What a user should know of the time now. */
    public synchronized Optional<String> problem() {
        Era era = read().era();
        if (era.basis() == Era.Basis.UNSET) {
            return Optional.of(
                    "the computer's clock has no date. Data are kept apart, and are filed and computed once it is set.");
        }
        if (era.basis() == Era.Basis.BEHIND) {
            return Optional.of(
                    "the computer started with its clock earlier than the archive's last data. Set it, and the data since then"
                            + " are moved. If it is right, move the earlier data with `fieldflux clock` and restart.");
        }
        if (era.correction() != 0 && era.basis() != Era.Basis.GPS) {
            return Optional.of(
                    "the computer's clock has lost its date; the station counts on from the time it had. Set the clock.");
        }
        // Smaller jumps put no sample far from its period, and one alarm a day is enough to be seen.
        if (jump != null
                && Math.abs(jump.size()) > 60 * Micros.PER_SECOND
                && uptime() - jump.uptime() < 24 * HOLDOVER) {
            return Optional.of("the clock jumped by " + Durations.words(jump.size())
                    + ". If it was wrong before, move era " + jump.era() + " with `fieldflux clock`.");
        }
        return Optional.empty();
    }

    /** Writes the eras that have changed to the journal. No reading waits for that. */
    public void save() throws IOException {
        synchronized (saving) {
            for (Era era : unsaved()) {
                journal.save(era);
                synchronized (this) {
                    unsaved.remove(era.number(), era);
                }
            }
        }
    }

    private synchronized List<Era> unsaved() {
        return List.copyOf(unsaved.values());
    }
}
