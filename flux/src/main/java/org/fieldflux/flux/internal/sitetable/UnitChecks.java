package org.fieldflux.flux.internal.sitetable;

import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.Quantiles;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.formats.internal.text.Decimals;

/** Tells from a column's values that it is not in the unit it is taken to be in. */
final class UnitChecks {

    private static final int FEWEST_PAIRS = 24;
    private static final int FEWEST_DAYS = 14;

    private UnitChecks() {}

    /** The cause and the remedy, if the column cannot be used as it is. */
    static Optional<String> fault(Candidate column) {
        if (column.fault().isPresent()) {
            return column.fault();
        }
        Observable variable = column.variable();
        Limits limits = Limits.of(variable);
        int beyond = limits.countExcluded(column.values());
        boolean percent = variable == Observable.RH
                || (variable == Observable.SWC && column.unit().isEmpty());
        if (percent
                && Arrays.stream(column.values()).filter(value -> value > 1.5).count() <= column.count() / 100) {
            return Optional.of(
                    sentence(column, "stays below 1.5, so it seems to be a fraction and not in %", "fraction"));
        }
        if (beyond <= column.count() / 50) {
            return Optional.empty();
        }
        Quantiles values = new Quantiles(column.values());
        double median = values.median();
        boolean most = 2 * beyond > column.count();
        // Many night-time values of VPD and light are in range in any unit.
        boolean many = beyond >= FEWEST_PAIRS || most;
        String typical = "is typically " + Decimals.format(median, 4);
        String reaches = "reaches " + Decimals.format(values.at(0.99), 4);
        boolean temperature = variable == Observable.TA || variable == Observable.TS || variable == Observable.T_SONIC;
        if (temperature && median > 150 && median < 350) {
            return Optional.of(sentence(column, typical + ", so it seems to be in kelvin and not in °C", "K"));
        }
        long kelvins = Arrays.stream(column.values())
                .filter(value -> value > 150 && value < 350)
                .count();
        if (temperature && kelvins >= FEWEST_PAIRS) {
            return Optional.of("%s has %d values that seem to be in kelvin, and others in °C. Bring them to one unit."
                    .formatted(column.column(), kelvins));
        }
        if (variable == Observable.TA && many && values.at(0.98) > 55 && values.at(0.98) < 130) {
            return Optional.of(sentence(column, reaches + ", so it seems to be in °F and not in °C", "degF"));
        }
        if (variable == Observable.VPD && many && values.at(0.98) > 120) {
            return Optional.of(sentence(column, reaches + ", so it seems to be in pascal and not in hPa", "Pa"));
        }
        if (variable == Observable.PA && median > 500) {
            String unit = median > 5000 ? "Pa" : "hPa";
            return Optional.of(sentence(column, typical + ", so it seems to be in " + unit + " and not in kPa", unit));
        }
        if (variable == Observable.SW_IN && many && values.at(0.98) > 1365 && values.at(0.98) < 3000) {
            return Optional.of(
                    "%s %s, more than sunlight has in W/m². If it is PPFD, give --column PPFD_IN=%s --column SW_IN=none."
                            .formatted(column.column(), reaches, ColumnNames.bare(column.column())));
        }
        return most
                ? Optional.of(
                        "%s %s, but %s is expected from %s %s. Give its unit (%s) with --column %s=%s:UNIT, or name another column."
                                .formatted(
                                        column.column(),
                                        typical,
                                        variable,
                                        limits,
                                        variable.unit(),
                                        Conversion.known(variable),
                                        variable,
                                        ColumnNames.bare(column.column())))
                : Optional.empty();
    }

    /** VPD in kPa, or a small one in Pa, lies within the range of hPa; only temperature and humidity betray it. */
    static Optional<String> deficitFault(Candidate column, SiteSeries series) {
        double[] deficit = series.get(Observable.VPD);
        double[] air = series.get(Observable.TA);
        double[] humidity = series.get(Observable.RH);
        double[] ratios = new double[deficit.length];
        Arrays.setAll(ratios, i -> humidity[i] < 95 ? deficit[i] / StandIns.deficit(air[i], humidity[i]) : Double.NaN);
        Quantiles ratio = new Quantiles(ratios);
        if (ratio.count() >= FEWEST_PAIRS) {
            double median = ratio.median();
            return median > 0.05 && median < 0.2
                    ? Optional.of(sentence(
                            column,
                            "is a tenth of what TA and RH give, so it seems to be in kPa and not in hPa",
                            "kPa"))
                    : median > 50 && median < 200
                            ? Optional.of(sentence(
                                    column,
                                    "is 100 times what TA and RH give, so it seems to be in pascal and not in hPa",
                                    "Pa"))
                            : Optional.empty();
        }
        Arrays.setAll(ratios, i -> deficit[i] / StandIns.deficit(air[i], 0));
        Quantiles dryness = new Quantiles(ratios);
        return column.unit().isEmpty() && dryness.count() >= FEWEST_DAYS * series.perDay() && dryness.at(0.99) < 0.1
                ? Optional.of(sentence(
                                column,
                                "would mean air that is never drier than 90 %, so it seems to be in kPa and not in hPa",
                                "kPa")
                        + " If it is in hPa, say so likewise.")
                : Optional.empty();
    }

    /** Values beyond AmeriFlux's limits are kept, as in REddyProc. */
    static Optional<Note> implausible(Candidate column) {
        Limits limits = Limits.of(column.variable());
        double[] values = column.values();
        int count = limits.countExcluded(values);
        if (count == 0) {
            return Optional.empty();
        }
        int first = IntStream.range(0, values.length)
                .filter(i -> limits.excludes(values[i]))
                .findFirst()
                .orElseThrow();
        return Optional.of(SUSPECT.note(
                "%s:%d: %s is %s %s, well outside %s. Such values (%d in all) are kept; set them to -9999 if they are wrong.",
                column.file(),
                column.timeline().line(first),
                column.column(),
                Decimals.format(values[first], 6),
                column.variable().unit(),
                limits,
                count));
    }

    /** A larger unit gives small values that are possible, though unlikely. */
    static Optional<Note> faint(Candidate column) {
        double least = switch (column.variable()) {
            case NEE, FC -> 1.5;
            case FCH4 -> 0.5;
            case SW_IN, PPFD_IN -> 5;
            default -> 0;
        };
        int large = 0;
        for (double value : column.values()) {
            large += Math.abs(value) >= least ? 1 : 0;
        }
        return column.unit().isEmpty() && column.count() >= FEWEST_PAIRS && large <= column.count() / 100
                ? Optional.of(SUSPECT.note(
                        "%s: %s hardly ever reaches %s %s. If it is in another unit (%s), give --column %s=%s:UNIT.",
                        column.file(),
                        column.column(),
                        Decimals.format(least, 2),
                        column.variable().unit(),
                        Conversion.known(column.variable()),
                        column.variable(),
                        ColumnNames.bare(column.column())))
                : Optional.empty();
    }

    private static String sentence(Candidate column, String finding, String unit) {
        return "%s %s. If so, give --column %s=%s:%s."
                .formatted(column.column(), finding, column.variable(), ColumnNames.bare(column.column()), unit);
    }
}
