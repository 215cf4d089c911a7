package org.fieldflux.flux.internal.sitetable;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.DROPPED;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.screen.TurbulentFluxes;

/** Chooses among the columns that one table has for one variable. */
final class Preference {

    private Preference() {}

    // A flag belongs to the flux of the same system, and humidity to the temperature beside it.
    static String partnerPosition(Observable variable, Map<Observable, List<Candidate>> picked) {
        Observable partner = isFlag(variable)
                ? Observable.valueOf(variable.name().replace("_SSITC_TEST", ""))
                : switch (variable) {
                    case SC, LE, H, USTAR, WD, FETCH_70, FETCH_80, FETCH_90 -> Observable.FC;
                    case RH, VPD -> Observable.TA;
                    default -> variable;
                };
        return picked.getOrDefault(partner, List.of()).stream()
                .findFirst()
                .map(Candidate::position)
                .orElse("");
    }

    private static boolean isFlag(Observable variable) {
        return variable.name().endsWith("_SSITC_TEST");
    }

    /** The one to use comes first; empty if none will do. */
    static List<Candidate> ordered(List<Candidate> all, String partner, List<Note> notes) {
        List<Candidate> found = new ArrayList<>(all);
        int most = all.stream()
                .filter(one -> !one.filled())
                .mapToInt(Candidate::count)
                .max()
                .orElse(0);
        Predicate<Candidate> elsewhere = one -> !partner.isEmpty()
                && !one.position().isEmpty()
                && !one.position().equals(partner);
        if (found.removeIf(one -> isFlag(one.variable()) && elsewhere.test(one)) && found.isEmpty()) {
            notes.add(DROPPED.note(
                    "%s: %s is not used, since it belongs to another system than the flux at %s.",
                    all.get(0).file(), all.get(0).column(), partner));
        }
        found.sort(Comparator.comparing(Candidate::filled)
                .thenComparing(one -> 2 * one.count() < most)
                .thenComparing(elsewhere::test)
                .thenComparingInt(Candidate::rank)
                .thenComparingInt(one -> -one.count()));
        if (found.isEmpty()) {
            return found;
        }
        Candidate first = found.get(0);
        if (first.filled() && TurbulentFluxes.ALL.contains(first.variable())) {
            notes.add(DROPPED.note(
                    "%s: %s is gap-filled, and no _QC column tells its measurements, so it is not used. To use it all the same, give --column %s=%s.",
                    first.file(), first.column(), first.variable(), first.column()));
            return List.of();
        }
        List<String> rivals = found.stream()
                .skip(1)
                .filter(one -> !one.filled()
                        && (one.rank() < first.rank()
                                || one.count() > first.count()
                                || !one.position().equals(first.position())))
                .map(one -> one.column() + " (" + one.count() + ")")
                .toList();
        if (!rivals.isEmpty()) {
            notes.add(ASSUMED.note(
                    "%s: %s is taken from %s (%d values) and not from %s. --column %s=NAME chooses another.",
                    first.file(),
                    first.variable(),
                    first.column(),
                    first.count(),
                    String.join(", ", rivals),
                    first.variable()));
        }
        return found;
    }
}
