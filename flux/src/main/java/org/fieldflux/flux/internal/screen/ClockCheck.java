package org.fieldflux.flux.internal.screen;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.Quantiles;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/** Holds measured radiation against the sun's position, which shows a wrong clock, time zone or location. */
final class ClockCheck {

    // Minutes. One stretch's lag scatters by about ten, the median of many by far less.
    private static final double LEAST_SHIFT = 13;
    private static final double LEAST_SHIFT_OF_FEW = 20;
    private static final double ALIKE = 22;

    private static final int MANY = 9;
    private static final int MOST_NAMED = 6;
    private static final double LIT = 30;

    private ClockCheck() {}

    static List<Note> of(SiteSeries series) {
        List<SunLag> lags = SunLag.of(series);
        if (lags.isEmpty()) {
            return List.of(ASSUMED.note(
                    "The clock is taken to be right, since there is too little radiation data to check it."));
        }
        List<List<SunLag>> stretches = stretches(lags);
        List<Note> notes = new ArrayList<>();
        double usual = median(lags);
        boolean steady =
                stretches.stream().allMatch(stretch -> Math.abs(SunLag.wrapped(median(stretch) - usual)) < ALIKE);
        Optional<Note> parts = steady ? Optional.empty() : inParts(series, stretches);
        parts.ifPresent(notes::add);
        if (parts.isEmpty() && isShifted(lags)) {
            notes.add(SUSPECT.note(
                    "Measured radiation %s throughout, which blurs day and night. %s",
                    runs(usual), remedy(series, usual)));
        }
        if (Math.abs(usual) < 90 && fitsOtherHemisphere(series)) {
            notes.add(
                    SUSPECT.note(
                            "Measured days are long when the sun's are short. Check the sign of --latitude: north is positive."));
        }
        return notes;
    }

    private static boolean isShifted(List<SunLag> lags) {
        double least = lags.size() >= MANY ? LEAST_SHIFT : LEAST_SHIFT_OF_FEW;
        double lag = median(lags);
        return Math.abs(lag) >= least
                && Math.signum(lag) * median(lags, SunLag::ofCentre) >= 0.6 * least
                && Math.signum(lag) * median(lags, SunLag::ofEdges) >= 0.6 * least;
    }

    // Runs of like lags. A lone one is weather or a change of the clock in its midst, unless it is far off.
    private static List<List<SunLag>> stretches(List<SunLag> lags) {
        List<List<SunLag>> runs = new ArrayList<>();
        for (SunLag lag : lags) {
            if (runs.isEmpty()
                    || Math.abs(SunLag.wrapped(lag.minutes() - median(runs.get(runs.size() - 1)))) >= ALIKE) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(lag);
        }
        double usual = median(lags);
        return runs.stream()
                .filter(run -> run.size() > 1 || Math.abs(SunLag.wrapped(median(run) - usual)) > 75)
                .toList();
    }

    private static Optional<Note> inParts(SiteSeries series, List<List<SunLag>> stretches) {
        List<List<SunLag>> shifted = stretches.stream()
                .filter(stretch -> isShifted(stretch) && Math.abs(median(stretch)) >= LEAST_SHIFT_OF_FEW)
                .toList();
        if (shifted.isEmpty()) {
            return Optional.empty();
        }
        String parts = shifted.stream()
                .limit(MOST_NAMED)
                .map(stretch -> "%s from about %s to %s"
                        .formatted(
                                runs(median(stretch)),
                                series.middle(stretch.get(0).from()).toLocalDate(),
                                series.middle(stretch.get(stretch.size() - 1).to() - 1)
                                        .toLocalDate()))
                .collect(Collectors.joining("; it "));
        DoubleSummaryStatistics range =
                stretches.stream().mapToDouble(ClockCheck::median).summaryStatistics();
        boolean anHour = Math.abs(range.getMax() - range.getMin() - 60) < ALIKE;
        return Optional.of(SUSPECT.note(
                "Measured radiation %s%s. %s",
                parts,
                shifted.size() > MOST_NAMED ? "; and so on" : "",
                anHour
                        ? "If the clock followed summer time, name its zone, as in --time zone=Europe/Berlin (--weather-time for a weather file); otherwise correct those stamps."
                        : "The clock seems to have been reset or to drift: correct those stamps in the table."));
    }

    private static String remedy(SiteSeries series, double lag) {
        Location place = series.location();
        List<String> causes = new ArrayList<>();
        if (explains(lag, 8 * place.longitude())) {
            causes.add("A wrong sign of --longitude would do that: east is positive.");
        }
        if (explains(lag, -120 * place.utcOffset())) {
            causes.add("A wrong sign of --utc-offset would do that: east of Greenwich is positive.");
        }
        if (explains(lag, -60 * place.utcOffset())) {
            causes.add("If the stamps are in UTC, give --time zone=UTC.");
        }
        long step = series.step().toMinutes();
        long unit = Math.abs(lag) > 0.6 * step ? step : 15;
        causes.add(String.format(
                Locale.ROOT,
                "If --longitude and --utc-offset are right, --time shift=%d moves the stamps (--weather-time for a weather file).",
                -unit * Math.round(lag / unit)));
        return String.join(" ", causes);
    }

    private static boolean explains(double lag, double expected) {
        return Math.abs(SunLag.wrapped(expected)) > 45 && Math.abs(SunLag.wrapped(lag - expected)) < ALIKE;
    }

    private static boolean fitsOtherHemisphere(SiteSeries series) {
        Location place = series.location();
        Location mirrored = new Location(-place.latitude(), place.longitude(), place.utcOffset());
        double[] measured = series.get(Observable.SW_IN);
        int[] lit = IntStream.range(0, measured.length)
                .filter(row -> measured[row] > LIT)
                .toArray();
        long inTheDark = Arrays.stream(lit)
                .filter(row -> series.potentialRadiation()[row] == 0)
                .count();
        return inTheDark > lit.length / 50
                && Arrays.stream(lit)
                                .filter(row -> mirrored.potentialRadiation(series.middle(row)) == 0)
                                .count()
                        < inTheDark / 4;
    }

    private static String runs(double lag) {
        return "runs %d minutes %s the sun".formatted(Math.round(Math.abs(lag)), lag > 0 ? "behind" : "ahead of");
    }

    private static double median(List<SunLag> lags) {
        return median(lags, SunLag::minutes);
    }

    // Lags near 12 hours may have either sign.
    private static double median(List<SunLag> lags, ToDoubleFunction<SunLag> measure) {
        double first = measure.applyAsDouble(lags.get(0));
        return SunLag.wrapped(first
                + new Quantiles(lags.stream()
                                .mapToDouble(lag -> SunLag.wrapped(measure.applyAsDouble(lag) - first))
                                .toArray())
                        .median());
    }
}
