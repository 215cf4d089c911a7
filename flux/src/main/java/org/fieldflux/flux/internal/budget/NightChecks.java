package org.fieldflux.flux.internal.budget;

import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ustar.UstarFilter;

/** Finds the nights that would pass for sound, but bias a sum of NEE towards uptake. */
final class NightChecks {

    // MDS's narrowest window; beyond it, the only dim records at hand are those of dawn and dusk.
    private static final int REACH_DAYS = 7;
    private static final int LEAST_DONORS = 5;
    private static final double NOTABLE_SHARE = 0.03;

    private NightChecks() {}

    static List<Note> of(SiteSeries series, double[] kept, double[] filled) {
        double[] sun = series.potentialRadiation();
        int hour = Math.max(1, series.perDay() / 24);
        int[] nights =
                IntStream.range(0, sun.length).filter(row -> sun[row] == 0).toArray();
        List<Note> notes = new ArrayList<>();

        double[] shortwave = series.get(Observable.SW_IN);
        long lit = Arrays.stream(nights)
                .filter(row -> sun[Math.max(0, row - 2 * hour)] == 0
                        && sun[Math.min(sun.length - 1, row + 2 * hour)] == 0
                        && shortwave[row] >= UstarFilter.NIGHT_RADIATION)
                .count();
        if (lit > NOTABLE_SHARE * nights.length) {
            notes.add(SUSPECT.note(
                    "SW_IN is 10 W/m2 or more in %d records of deep night. They count as day, so they escape the u* filter and the night-time fits, and NEE is biased towards uptake. Take off the radiometer's offset, or check the clock.",
                    lit));
        }

        int[] before = new int[sun.length + 1];
        for (int row = 0; row < sun.length; row++) {
            before[row + 1] = before[row] + (sun[row] == 0 && !Double.isNaN(kept[row]) ? 1 : 0);
        }
        int reach = REACH_DAYS * series.perDay();
        // Where the days are missing too, the search widens until it finds nights.
        int[] lonely = Arrays.stream(nights)
                .filter(row -> Double.isNaN(kept[row]) && !Double.isNaN(filled[row]))
                .filter(row ->
                        before[Math.min(sun.length, row + reach + 1)] - before[Math.max(0, row - reach)] < LEAST_DONORS)
                .filter(row -> IntStream.range(
                                Math.max(0, row - series.perDay()), Math.min(sun.length, row + series.perDay()))
                        .anyMatch(other -> !Double.isNaN(kept[other])))
                .toArray();
        if (lonely.length > NOTABLE_SHARE * nights.length) {
            notes.add(SUSPECT.note(
                    "%d night records from %s to %s have hardly any measured night within a week, and may be filled from dawn and dusk. The sum of NEE is then biased towards uptake by more than its stated uncertainty. Look for missing u* or too high a threshold, and compare --fill learned.",
                    lonely.length,
                    series.middle(lonely[0]).toLocalDate(),
                    series.middle(lonely[lonely.length - 1]).toLocalDate()));
        }
        return notes;
    }
}
