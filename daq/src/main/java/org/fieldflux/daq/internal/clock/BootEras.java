package org.fieldflux.daq.internal.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.archive.Era;
import org.fieldflux.daq.internal.archive.EraJournal;

/** The eras since the computer started, and the judgement at each jump of whether the time was wrong before it. */
final class BootEras {

    private static final long MINUTE = 60 * Micros.PER_SECOND;
    // A clock that is saved at shutdown and restored at the start makes any outage seem shorter than this.
    private static final long QUICK_RESTART = 2 * MINUTE;
    // A time service makes its first correction this soon, if it has a link.
    private static final long JUST_STARTED = 60 * MINUTE;
    private static final long LONGEST_DOUBT = 7 * 24 * 60 * MINUTE;
    private static final long LEAST_ERROR = 2 * Micros.PER_SECOND;
    // Four times that of a poor crystal.
    private static final double GREATEST_DRIFT = 200e-6;
    private static final int MOST_KEPT = 64;

    private final List<Era> eras = new ArrayList<>();
    private final Consumer<Era> changed;
    private final boolean knowsUptime;

    private final long notBefore;

    BootEras(EraJournal journal, String boot, long wall, long uptime, boolean knowsUptime, Consumer<Era> changed) {
        this.changed = changed;
        this.knowsUptime = knowsUptime;
        int last = journal.lastNumber();
        Optional<Era> earlier = Optional.empty();
        for (int number = last; number > 0 && number > last - MOST_KEPT && earlier.isEmpty(); number--) {
            Optional<Era> era = journal.era(number);
            if (era.isPresent() && !boot.isEmpty() && era.get().boot().equals(boot)) {
                eras.add(0, era.get());
            } else {
                earlier = era.filter(one -> one.basis() != Era.Basis.UNSET || one.shift() != 0);
            }
        }
        // Later in a boot, finding the end of the one before would mean looking through all that has come since.
        boolean known = !eras.isEmpty()
                && !(current().basis() == Era.Basis.BEHIND
                        && earlier.filter(era -> era.shift() < 0).isPresent());
        notBefore =
                known ? current().notBefore() : journal.archive().end(earlier).orElse(0);
        if (eras.isEmpty() || current().number() != last || current().shift() != 0) {
            // Without a journal, the earlier data may be of this very boot.
            boolean fresh = knowsUptime && uptime < JUST_STARTED && earlier.isPresent() && eras.isEmpty();
            long started = wall - uptime;
            Era.Basis basis = !fresh || started - QUICK_RESTART >= notBefore
                    ? Era.Basis.COMPUTER
                    : started < notBefore ? Era.Basis.BEHIND : Era.Basis.RESUMED;
            add(new Era(last + 1, boot, wall, started, 0, notBefore, judged(wall, basis), 0));
        } else if (!known && current().start() >= notBefore) {
            Era era = current();
            replace(
                    eras.size() - 1,
                    new Era(
                            era.number(),
                            boot,
                            era.start(),
                            era.origin(),
                            era.correction(),
                            notBefore,
                            Era.Basis.COMPUTER,
                            0));
        }
    }

    private Era.Basis judged(long time, Era.Basis otherwise) {
        return time < Era.EARLIEST_DATE ? Era.Basis.UNSET : time < notBefore ? Era.Basis.BEHIND : otherwise;
    }

    Era current() {
        return eras.get(eras.size() - 1);
    }

    void amend(Era.Basis basis, long correction) {
        replace(eras.size() - 1, current().with(basis, correction));
    }

    /** Begins an era at this time, and returns whether the last one is moved by the jump's size. */
    boolean jump(long time, long uptime, long size, long correction, Era.Basis source) {
        Era old = current();
        long age = time - size - old.start();
        boolean byReceiver = source == Era.Basis.GPS;
        boolean possible = time >= Era.EARLIEST_DATE
                && (byReceiver || old.basis() == Era.Basis.UNSET || old.start() + size >= notBefore);
        boolean moved = possible
                && Math.abs(size) > drift(age)
                && (wasWrong(old, size, age, uptime, byReceiver) || returns(time - uptime, age));
        for (int i = 0; moved && i < eras.size(); i++) {
            // Eras that were moved into step with the old one go with it.
            Era era = eras.get(i);
            if (era.isSame(old)
                    || (era.shift() != 0 && Math.abs(era.origin() + era.shift() - old.origin()) < LEAST_ERROR)) {
                replace(i, era.withShift(era.shift() + size));
            }
        }
        add(new Era(
                old.number() + 1,
                old.boot(),
                time,
                time - uptime,
                correction,
                notBefore,
                byReceiver ? source : judged(time, source),
                0));
        return moved;
    }

    private static long drift(long age) {
        return LEAST_ERROR + Math.round(GREATEST_DRIFT * Math.abs(age));
    }

    private boolean wasWrong(Era old, long size, long age, long uptime, boolean byReceiver) {
        return switch (old.basis()) {
            case UNSET, BEHIND -> true;
            case RESUMED -> byReceiver || uptime < JUST_STARTED || (size > 0 && age < LONGEST_DOUBT);
            case COMPUTER -> byReceiver || (knowsUptime && uptime < JUST_STARTED);
            case SET -> byReceiver;
            case GPS -> false;
        };
    }

    // The clock is back where it would have been without the jump before this one.
    private boolean returns(long origin, long age) {
        return eras.size() > 1 && Math.abs(origin - eras.get(eras.size() - 2).origin()) <= drift(age);
    }

    private void add(Era era) {
        if (eras.size() == MOST_KEPT) {
            eras.remove(0);
        }
        eras.add(era);
        changed.accept(era);
    }

    private void replace(int index, Era era) {
        eras.set(index, era);
        changed.accept(era);
    }
}
