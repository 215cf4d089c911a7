package org.fieldflux.flux.internal.ustar;

import java.util.function.IntToDoubleFunction;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/** Which records are removed for too little turbulence. */
public enum UstarFilter {
    /** At night only, which is where radiation is below 10 W/m² or missing (Wutzler et al. 2018). */
    REDDYPROC,
    /** By day too, and with the first record after each calm spell, which may hold what was stored (Pastorello et al. 2020). */
    ONEFLUX;

    /** W/m². */
    public static final double NIGHT_RADIATION = 10;

    /**
     * A copy of the flux without those records, nor the ones that would be tested but have no u*.
     *
     * @param threshold for each row (m/s); NaN or 0 filters nothing
     */
    public double[] apply(SiteSeries series, double[] flux, IntToDoubleFunction threshold) {
        double[] ustar = series.get(Observable.USTAR);
        double[] shortwave = series.has(Observable.SW_IN) ? series.get(Observable.SW_IN) : series.potentialRadiation();
        double[] kept = flux.clone();
        boolean wasCalm = false;
        for (int row = 0; row < kept.length; row++) {
            double least = threshold.applyAsDouble(row);
            boolean calm = ustar[row] < least;
            boolean tested = least > 0 && (this == ONEFLUX || !(shortwave[row] >= NIGHT_RADIATION));
            if (tested && (calm || Double.isNaN(ustar[row]) || (this == ONEFLUX && wasCalm))) {
                kept[row] = Double.NaN;
            }
            wasCalm = calm;
        }
        return kept;
    }
}
