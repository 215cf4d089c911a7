package org.fieldflux.flux.internal.partition;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Meteorology;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;
import org.jspecify.annotations.Nullable;

/**
 * GPP and respiration from light-response curves fitted to the day records of moving windows. Both are modelled, so
 * their difference is not the filled NEE.
 *
 * @param respiration µmol/m²/s, positive; NaN where a note says so
 * @param production likewise
 * @see "Lasslop et al. (2010), Glob. Change Biol. 16, 187-208"
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record DayTimePartition(double[] respiration, double[] production, List<Window> windows, List<Note> notes) {

    // W/m².
    private static final double DARKNESS = 4;
    private static final int STRIDE_DAYS = 2;

    /** Whether a window's curve is used, or why not. */
    public enum Verdict {
        ACCEPTED,
        /** It has fewer than ten day records. */
        TOO_FEW_RECORDS,
        /** No start led to a minimum. */
        NOT_CONVERGED,
        /** α, β or the respiration is below zero. */
        NEGATIVE_PARAMETER,
        /** β is implausible or undetermined, and the window lacks the bright records to do without it. */
        NO_SATURATION
    }

    /**
     * Four days' fit. Rows count from 0.
     *
     * @param anchorRow the mean row of its day records, where its curve has the whole weight
     * @param records how many day records it has
     * @param sensitivity E0 (K), from the nights and smoothed
     * @param nightRespiration at 15 °C (µmol/m²/s), from the nights; the fit's starting value
     * @param curve also of a rejected fit; null if there was none
     */
    public record Window(
            int centreRow,
            int anchorRow,
            int records,
            double sensitivity,
            double nightRespiration,
            @Nullable DayTimeCurve curve,
            Verdict verdict) {

        public boolean accepted() {
            return verdict == Verdict.ACCEPTED;
        }
    }

    /**
     * Partitions a series.
     *
     * @param measuredNee after the u* filter, and not filled
     * @param spread of NEE under like conditions, which weights the records; may be missing
     */
    public static DayTimePartition of(SiteSeries series, double[] measuredNee, double[] spread, Meteorology filled)
            throws StepFailure {
        if (Moments.count(filled.shortwave()) == 0 || Moments.count(filled.temperature()) == 0) {
            throw new StepFailure(
                    "The day-time partitioning needs %s, of which there is no value; name its column or supply a weather file.",
                    Moments.count(filled.shortwave()) == 0 ? "radiation (SW_IN or PPFD_IN)" : "air temperature (TA)");
        }
        int[] centres = centres(series);
        double[] potential = series.potentialRadiation();
        IntPredicate usable = row -> !Double.isNaN(measuredNee[row] + filled.temperature()[row]);
        RowSelection nights = new RowSelection(
                series.size(), row -> usable.test(row) && filled.shortwave()[row] <= DARKNESS && potential[row] == 0);
        RowSelection days = new RowSelection(
                series.size(), row -> usable.test(row) && filled.shortwave()[row] > DARKNESS && potential[row] > 0);

        List<Note> notes = new ArrayList<>();
        noteHumidity(filled, notes);
        NightWindows night = new NightWindows(series, measuredNee, filled.temperature(), nights, centres);
        double[] sensitivities = night.sensitivities(notes);
        double[] nightRates = night.referenceRates(sensitivities);
        DayWindows day = new DayWindows(measuredNee, spread, filled, days, series.perDay());
        List<Window> windows = new ArrayList<>();
        for (int i = 0; i < centres.length; i++) {
            windows.add(day.next(centres[i], sensitivities[i], nightRates[i]));
        }
        judge(windows, notes);
        return WindowBlend.of(series, measuredNee, filled, windows, notes);
    }

    private static int[] centres(SiteSeries series) throws StepFailure {
        int perDay = series.perDay();
        int days = (series.size() + perDay - 1) / perDay;
        if (days < DayWindows.WINDOW_DAYS) {
            throw new StepFailure(
                    "The day-time partitioning fits windows of %d days, and the series has only %d; supply a longer one.",
                    DayWindows.WINDOW_DAYS, days);
        }
        return IntStream.iterate(DayWindows.WINDOW_DAYS / 2, day -> day < days, day -> day + STRIDE_DAYS)
                .map(day -> day * perDay)
                .toArray();
    }

    private static void noteHumidity(Meteorology filled, List<Note> notes) {
        long lacking = IntStream.range(0, filled.deficit().length)
                .filter(row -> Double.isNaN(filled.deficit()[row]) && filled.shortwave()[row] > DARKNESS)
                .count();
        if (lacking > 0) {
            notes.add(ASSUMED.note(
                    "There is no humidity%s, so the day-time partitioning lets dry air not limit GPP (k = 0); supply VPD or RH if the site has dry afternoons.",
                    Moments.count(filled.deficit()) == 0 ? "" : " in " + lacking + " day records"));
        }
    }

    private static void judge(List<Window> windows, List<Note> notes) throws StepFailure {
        long tried = windows.stream()
                .filter(window -> window.verdict != Verdict.TOO_FEW_RECORDS)
                .count();
        long accepted = windows.stream().filter(Window::accepted).count();
        if (tried == 0) {
            throw new StepFailure(
                    "The day-time partitioning found no %d days with %d measured day records of NEE; check the site's position, the clock and the screening, or use the night-time method.",
                    DayWindows.WINDOW_DAYS, DayWindows.LEAST_RECORDS);
        }
        if (accepted == 0) {
            throw new StepFailure(
                    "None of the %d windows with day records gives a plausible light response; check that uptake is negative in NEE and that radiation is in W/m², or use the night-time method.",
                    tried);
        }
        if (2 * accepted < tried) {
            notes.add(SUSPECT.note(
                    "Only %d of the %d windows with day records give a plausible light response, so day-time GPP and respiration rest on few of the data; check that uptake is negative in NEE, and compare with the night-time method.",
                    accepted, tried));
        }
    }
}
