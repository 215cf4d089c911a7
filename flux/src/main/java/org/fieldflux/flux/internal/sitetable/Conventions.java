package org.fieldflux.flux.internal.sitetable;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.Arrays;
import java.util.List;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.site.Sector;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.Quantiles;

/** Brings flags and signs that programs define differently to AmeriFlux's definition. */
final class Conventions {

    private Conventions() {}

    /** Changes the values in place, and says how for the list of sources. */
    static String adopt(Observable variable, double[] values, String label, List<Note> notes) {
        if (variable == Observable.TAU && new Quantiles(values).median() > 0) {
            Arrays.setAll(values, i -> -values[i]);
            return ", with its sign changed to negative downward";
        }
        if (variable == Observable.WD
                && new Quantiles(values).at(0.02) < 0
                && Arrays.stream(values).noneMatch(bearing -> Math.abs(bearing) > 180)) {
            Arrays.setAll(values, i -> Sector.normalised(values[i]));
            return ", brought from ±180 to 0-360";
        }
        if (!variable.name().endsWith("_SSITC_TEST") || Arrays.stream(values).noneMatch(flag -> flag > 2)) {
            return "";
        }
        if (Arrays.stream(values).anyMatch(flag -> flag < 1 || flag > 9)) {
            notes.add(SUSPECT.note(
                    "%s holds flags that are neither 0-1-2 nor 1 to 9. Those above 2 count as 2; --column %s=none does without them.",
                    label, variable));
            Arrays.setAll(values, i -> Math.min(2, values[i]));
            return ", with flags above 2 as 2";
        }
        // Foken et al. (2004): 1-3 are fit for research, 4-6 for budgets, and 7-9 for neither.
        notes.add(ASSUMED.note(
                "%s holds the classes 1 to 9. Of these, 1-3 count as flag 0, 4-6 as 1 and 7-9 as 2.", label));
        Arrays.setAll(values, i -> Math.floor((values[i] - 1) / 3));
        return ", from the classes 1 to 9";
    }
}
