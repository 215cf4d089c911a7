package org.fieldflux.flux.internal.screen;

import java.util.BitSet;
import java.util.List;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/** Finds runs of identical values in periods that follow one another. */
final class StuckValues {

    static final List<Observable> VARIABLES = List.of(
            Observable.NEE,
            Observable.LE,
            Observable.H,
            Observable.FCH4,
            Observable.FN2O,
            Observable.USTAR,
            Observable.TA,
            Observable.SW_IN);

    private static final int SHORTEST_RUN = 8;
    private static final double DARK = 20;

    private StuckValues() {}

    static BitSet find(SiteSeries series, Observable variable) {
        double[] values = series.get(variable);
        // A stuck FC hides in NEE behind a storage term that still varies.
        BitSet stuck = variable == Observable.NEE ? find(series, Observable.FC) : new BitSet();
        // Rounded temperatures and u* rest for hours of themselves, and radiation does all night.
        int shortest = variable == Observable.TA || variable == Observable.USTAR ? series.perDay() : SHORTEST_RUN;
        int first = 0;
        for (int row = 1; row <= values.length; row++) {
            if (row == values.length || values[row] != values[first]) {
                if (row - first >= shortest && (variable != Observable.SW_IN || values[first] > DARK)) {
                    stuck.set(first, row);
                }
                first = row;
            }
        }
        return stuck;
    }
}
