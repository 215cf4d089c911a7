package org.fieldflux.flux.internal.budget;

import java.time.LocalDateTime;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;
import org.fieldflux.flux.internal.gapfill.Filled;
import org.fieldflux.flux.internal.gapfill.MarginalDistribution;
import org.fieldflux.flux.internal.partition.LloydTaylor;
import org.fieldflux.flux.internal.partition.RecentRespiration;
import org.fieldflux.flux.internal.partition.ShortTermSensitivity;
import org.fieldflux.flux.internal.ustar.ThresholdMethod;
import org.fieldflux.flux.internal.ustar.Thresholds;
import org.fieldflux.flux.internal.ustar.UstarFilter;

/**
 * A running station's NEE, GPP and respiration from the past alone, by MDS and the night-time method.
 *
 * @param threshold the u* that was filtered by (m/s); NaN while none can be found
 * @param sensitivity E0 (K)
 * @param assumed whether that is a usual value, for want of enough nights
 */
public record Provisional(List<Row> rows, double threshold, double sensitivity, boolean assumed) {

    // Lasslop et al. (2010) start from this too.
    private static final double USUAL_SENSITIVITY = 100;

    /** One period, with its fluxes in µmol/m²/s and the quality of its NEE. */
    public record Row(LocalDateTime end, double net, double quality, double production, double respiration) {}

    /** For the series' rows from this one on. A threshold or sensitivity that is not given is sought in the series. */
    public static Provisional of(SiteSeries series, int first, OptionalDouble ustar, OptionalDouble given) {
        double threshold = ustar.orElseGet(() -> threshold(series));
        double[] kept = UstarFilter.REDDYPROC.apply(series, series.get(Observable.NEE), row -> threshold);
        double found = given.orElseGet(() -> sensitivity(series, kept));
        double sensitivity = Double.isNaN(found) ? USUAL_SENSITIVITY : found;
        double baseRate = baseRate(series, kept, sensitivity);
        Filled net = new MarginalDistribution(series, Observable.NEE, kept).fillGaps(first);
        double[] temperature = new MarginalDistribution(series, Observable.TA, series.get(Observable.TA))
                .fillGaps(first)
                .values();
        return new Provisional(
                IntStream.range(first, series.size())
                        .mapToObj(row -> {
                            double respiration = baseRate * LloydTaylor.factor(sensitivity, temperature[row]);
                            return new Row(
                                    series.start(row + 1),
                                    net.values()[row],
                                    net.quality()[row],
                                    respiration - net.values()[row],
                                    respiration);
                        })
                        .toList(),
                threshold,
                sensitivity,
                Double.isNaN(found));
    }

    private static double threshold(SiteSeries series) {
        try {
            List<Thresholds.OfSeason> seasons =
                    Thresholds.of(series, ThresholdMethod.MOVING_POINT, 0, 0).seasons();
            return seasons.get(seasons.size() - 1).yearly().value();
        } catch (StepFailure tooEarly) {
            return Double.NaN;
        }
    }

    private static double sensitivity(SiteSeries series, double[] kept) {
        try {
            return ShortTermSensitivity.of(series, kept, series.get(Observable.TA), false);
        } catch (StepFailure tooEarly) {
            return Double.NaN;
        }
    }

    private static double baseRate(SiteSeries series, double[] kept, double sensitivity) {
        try {
            return RecentRespiration.baseRate(series, kept, sensitivity);
        } catch (StepFailure tooEarly) {
            return Double.NaN;
        }
    }
}
