package org.fieldflux.flux.internal.sitetable;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.formats.internal.text.Decimals;

/** Derives the drivers that a table lacks altogether. Gaps in a driver that it has are left to the gap-filling. */
final class StandIns {

    // 45 % of sunlight's energy is photosynthetically active, at 4.57 µmol/J.
    private static final double PHOTONS_PER_JOULE = 0.45 * 4.57;
    private static final double NOTABLE_SHARE = 0.02;

    private StandIns() {}

    /** The vapour pressure deficit (hPa) by Magnus's formula, from temperature (°C) and relative humidity (%). */
    static double deficit(double temperature, double humidity) {
        return 6.1078 * (1 - humidity / 100) * Math.exp(17.08085 * temperature / (234.175 + temperature));
    }

    static SiteSeries add(SiteSeries measured, List<String> sources, List<Note> notes) {
        SiteSeries series = measured;
        double[] light = series.get(Observable.PPFD_IN);
        double[] air = series.get(Observable.TA);
        double[] humidity = series.get(Observable.RH);
        double[] shortwave = new double[series.size()];
        double[] deficit = new double[series.size()];
        Arrays.setAll(shortwave, i -> light[i] / PHOTONS_PER_JOULE);
        Arrays.setAll(deficit, i -> deficit(air[i], humidity[i]));
        if (series.has(Observable.SW_IN)) {
            noteUnused(series, Observable.SW_IN, shortwave, "PPFD_IN", notes);
        } else if (series.has(Observable.PPFD_IN)) {
            series = series.with(Observable.SW_IN, shortwave);
            sources.add("SW_IN: PPFD_IN divided by " + Decimals.format(PHOTONS_PER_JOULE, 5) + " µmol/J");
            notes.add(ASSUMED.note(
                    "PPFD_IN stands in for SW_IN, at %.2f µmol/J. Radiation may be a tenth off.", PHOTONS_PER_JOULE));
        }
        if (series.has(Observable.VPD)) {
            noteUnused(series, Observable.VPD, deficit, "RH and TA", notes);
        } else if (Moments.count(deficit) > 0) {
            series = series.with(Observable.VPD, deficit);
            sources.add("VPD: computed from RH and TA");
        }
        return series;
    }

    private static void noteUnused(
            SiteSeries series, Observable variable, double[] standIn, String from, List<Note> notes) {
        double[] own = series.get(variable);
        long more = IntStream.range(0, own.length)
                .filter(i -> Double.isNaN(own[i]) && !Double.isNaN(standIn[i]))
                .count();
        if (more > NOTABLE_SHARE * own.length) {
            notes.add(ASSUMED.note(
                    "%s is missing in %d periods that have %s, and these remain gaps. --column %s=none derives it from %s throughout.",
                    variable, more, from, variable, from));
        }
    }
}
