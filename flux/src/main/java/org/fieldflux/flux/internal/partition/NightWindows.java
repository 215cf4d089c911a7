package org.fieldflux.flux.internal.partition;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;

import java.util.Arrays;
import java.util.List;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/**
 * What the nights tell the day-time method: each window's E0, and a first guess of its respiration.
 *
 * @see "Wutzler et al. (2018), Biogeosciences 15, 5015-5030"
 */
final class NightWindows {

    private static final int[] WINDOW_DAYS = {12, 24, 48};
    private static final int LEAST_RECORDS = 10;
    // Frozen soil respires by another law, so such records (°C) are left out if enough others remain.
    private static final double FREEZING = -1;
    private static final int LEAST_UNFROZEN = 12;
    // E0 (K).
    private static final double USUAL_SENSITIVITY = 100;
    private static final double LEAST_SENSITIVITY = 50;
    private static final double MOST_SENSITIVITY = 400;
    // The smoother has four parameters of its own.
    private static final int LEAST_TO_SMOOTH = 5;

    private final SiteSeries series;
    private final double[] nee;
    private final double[] temperature;
    private final RowSelection nights;
    private final int[] centres;

    NightWindows(SiteSeries series, double[] nee, double[] temperature, RowSelection nights, int[] centres) {
        this.series = series;
        this.nee = nee;
        this.temperature = temperature;
        this.nights = nights;
        this.centres = centres;
    }

    /** E0 (K) for every window, smoothed within each calendar year. Adds a note where it had to be assumed. */
    double[] sensitivities(List<Note> notes) {
        double[] estimates = SampleBlock.emptySlots(centres.length);
        double[] errors = new double[centres.length];
        estimate(estimates, errors);
        double[] smooth = new double[centres.length];
        if (Moments.count(estimates) == 0) {
            notes.add(ASSUMED.note(
                    "The day-time partitioning assumes a temperature sensitivity E0 of %.0f K, since %s; for the site's own, add a period with dark, turbulent nights.",
                    USUAL_SENSITIVITY,
                    nights.count() == 0
                            ? "no night has a measured NEE"
                            : "the " + nights.count() + " night records give none between 50 and 400 K"));
            Arrays.fill(smooth, USUAL_SENSITIVITY);
            return smooth;
        }
        int from = 0;
        while (from < centres.length) {
            int year = series.middle(centres[from]).getYear();
            int to = from;
            while (to < centres.length && series.middle(centres[to]).getYear() == year) {
                to++;
            }
            double[] own = Arrays.copyOfRange(estimates, from, to);
            int count = Moments.count(own);
            if (count < LEAST_TO_SMOOTH) {
                Arrays.fill(smooth, from, to, Moments.mean(count == 0 ? estimates : own));
                notes.add(ASSUMED.note(
                        "The nights of %d give a temperature sensitivity in only %d of %d windows, so the day-time partitioning uses one E0 for that year: %.0f K, the mean of %s.",
                        year, count, own.length, smooth[from], count == 0 ? "the other years" : "those"));
            } else if (Math.sqrt(Moments.variance(own)) < 0.01 * Moments.mean(own)) {
                Arrays.fill(smooth, from, to, Moments.mean(own));
            } else {
                System.arraycopy(
                        GaussianProcess.smooth(own, Arrays.copyOfRange(errors, from, to)), 0, smooth, from, own.length);
            }
            from = to;
        }
        // A smooth curve may overshoot.
        return Arrays.stream(smooth)
                .map(value -> Math.max(LEAST_SENSITIVITY, Math.min(MOST_SENSITIVITY, value)))
                .toArray();
    }

    private void estimate(double[] estimates, double[] errors) {
        int[] usedBefore = {};
        double start = USUAL_SENSITIVITY;
        for (int window = 0; window < centres.length; window++) {
            for (int days : WINDOW_DAYS) {
                int[] rows = rows(window, days);
                WindowSensitivity fit = rows.length < LEAST_RECORDS
                        ? null
                        : WindowSensitivity.fit(
                                RowSelection.pick(temperature, rows), RowSelection.pick(nee, rows), start);
                if (fit != null && fit.value() >= LEAST_SENSITIVITY && fit.value() <= MOST_SENSITIVITY) {
                    // The same records again are no new evidence.
                    if (!Arrays.equals(rows, usedBefore)) {
                        estimates[window] = fit.value();
                        errors[window] = fit.error();
                    }
                    usedBefore = rows;
                    start = fit.value();
                    break;
                }
            }
        }
    }

    /** Each window's respiration at 15 °C (µmol/m²/s). One without nights repeats the last, and before any it is 0. */
    double[] referenceRates(double[] sensitivities) {
        double[] rates = new double[centres.length];
        double rate = 0;
        for (int window = 0; window < centres.length; window++) {
            int[] rows = rows(window, WINDOW_DAYS[0]);
            double products = 0;
            double squares = 0;
            for (int row : rows) {
                double factor = LloydTaylor.factor(sensitivities[window], temperature[row]);
                products += factor * nee[row];
                squares += factor * factor;
            }
            if (rows.length >= LEAST_RECORDS && squares > 0) {
                rate = Math.max(0, products / squares);
            }
            rates[window] = rate;
        }
        return rates;
    }

    private int[] rows(int window, int days) {
        int[] all = nights.around(centres[window], days * series.perDay() / 2);
        int[] unfrozen =
                Arrays.stream(all).filter(row -> temperature[row] > FREEZING).toArray();
        return unfrozen.length >= LEAST_UNFROZEN ? unfrozen : all;
    }
}
