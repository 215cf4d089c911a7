package org.fieldflux.flux.internal.partition;

import static java.util.Objects.requireNonNull;
import static org.fieldflux.core.internal.note.Note.Kind.SKIPPED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.ecosystem.Meteorology;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.gapfill.MarginalDistribution;
import org.fieldflux.flux.internal.partition.DayTimePartition.Window;

/** Gives each row the fluxes of the accepted windows before and after it, weighted by nearness. */
final class WindowBlend {

    // Farther than this from an accepted window, the canopy may be another.
    private static final int FAR_DAYS = 10;

    private final SiteSeries series;
    private final int perDay;
    private final double[] nee;
    private final Meteorology weather;
    private final double[] respiration;
    private final double[] production;
    private final BitSet far = new BitSet();
    private final BitSet open = new BitSet();

    private WindowBlend(SiteSeries series, double[] nee, Meteorology weather) {
        this.series = series;
        perDay = series.perDay();
        this.nee = nee;
        this.weather = weather;
        respiration = new double[nee.length];
        production = new double[nee.length];
    }

    /** At least one of the windows must be accepted. */
    static DayTimePartition of(
            SiteSeries series, double[] nee, Meteorology weather, List<Window> windows, List<Note> earlier) {
        WindowBlend blend = new WindowBlend(series, nee, weather);
        blend.openLongGaps();
        blend.predict(windows.stream()
                .filter(Window::accepted)
                .sorted(Comparator.comparingInt(Window::anchorRow))
                .toList());
        List<Note> notes = new ArrayList<>(earlier);
        blend.report(notes);
        return new DayTimePartition(blend.respiration, blend.production, List.copyOf(windows), List.copyOf(notes));
    }

    // What is too long to fill is too long to partition.
    private void openLongGaps() {
        int from = 0;
        for (int row = 0; row <= nee.length; row++) {
            if (row == nee.length || !Double.isNaN(nee[row])) {
                if (row - from > MarginalDistribution.LONGEST_GAP_DAYS * perDay) {
                    open.set(from, row);
                }
                from = row + 1;
            }
        }
    }

    private void predict(List<Window> anchors) {
        int next = 0;
        for (int row = 0; row < nee.length; row++) {
            while (next < anchors.size() && anchors.get(next).anchorRow() <= row) {
                next++;
            }
            Window before = anchors.get(Math.max(0, next - 1));
            Window after = anchors.get(Math.min(anchors.size() - 1, next));
            int span = after.anchorRow() - before.anchorRow();
            double share = span == 0 ? 0 : (double) (row - before.anchorRow()) / span;
            add(row, before, 1 - share);
            add(row, after, share);
            int distance = Math.min(Math.abs(row - before.anchorRow()), Math.abs(after.anchorRow() - row));
            if (open.get(row) || distance > MarginalDistribution.LONGEST_GAP_DAYS * perDay) {
                open.set(row);
                respiration[row] = Double.NaN;
                production[row] = Double.NaN;
            } else if (distance > FAR_DAYS * perDay) {
                far.set(row);
            }
        }
    }

    private void add(int row, Window window, double share) {
        DayTimeCurve curve = requireNonNull(window.curve());
        respiration[row] += share
                * curve.referenceRespiration()
                * LloydTaylor.factor(window.sensitivity(), weather.temperature()[row]);
        production[row] += share * curve.production(weather.shortwave()[row], weather.deficit()[row]);
    }

    private void report(List<Note> notes) {
        if (!far.isEmpty()) {
            double misfit = far.stream()
                    .mapToDouble(row -> respiration[row] - production[row] - nee[row])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN);
            notes.add(SUSPECT.note(
                    "Day-time GPP and respiration are extrapolated more than %d days from any accepted window in %s; %s.",
                    FAR_DAYS,
                    describe(far),
                    Double.isNaN(misfit)
                            ? "no NEE was measured there to check them"
                            : String.format(
                                    Locale.ROOT,
                                    "their NEE differs from the measured one there by %+.1f µmol/m²/s on average",
                                    misfit)));
        }
        if (!open.isEmpty()) {
            notes.add(SKIPPED.note(
                    "Day-time GPP and respiration are left missing in %s, which lie in a gap of NEE, or at a distance from any accepted window, of more than %d days.",
                    describe(open), MarginalDistribution.LONGEST_GAP_DAYS));
        }
        BitSet undriven = new BitSet();
        for (int row = 0; row < nee.length; row++) {
            undriven.set(row, !open.get(row) && Double.isNaN(respiration[row] + production[row]));
        }
        if (!undriven.isEmpty()) {
            notes.add(SKIPPED.note(
                    "Day-time GPP or respiration is missing in %s for want of radiation or temperature; supply them from a weather file.",
                    describe(undriven)));
        }
    }

    private String describe(BitSet rows) {
        int longestFrom = 0;
        int longestTo = 0;
        for (int from = rows.nextSetBit(0); from >= 0; from = rows.nextSetBit(rows.nextClearBit(from))) {
            if (rows.nextClearBit(from) - from > longestTo - longestFrom) {
                longestFrom = from;
                longestTo = rows.nextClearBit(from);
            }
        }
        return String.format(
                Locale.ROOT,
                "%d records (the longest stretch is %s to %s)",
                rows.cardinality(),
                series.middle(longestFrom).toLocalDate(),
                series.middle(longestTo - 1).toLocalDate());
    }
}
