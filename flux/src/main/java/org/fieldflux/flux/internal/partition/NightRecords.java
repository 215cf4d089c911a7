package org.fieldflux.flux.internal.partition;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;

/** The rows that have a measured NEE and temperature while the sun is down and the radiometer agrees. */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record NightRecords(int[] rows, int perDay, int lastDay) {

    private static final double DARK = 10;

    static NightRecords of(SiteSeries series, double[] flux, double[] temperature) throws StepFailure {
        double[] potential = series.potentialRadiation();
        double[] shortwave = series.has(Observable.SW_IN) ? series.get(Observable.SW_IN) : potential;
        int[] rows = IntStream.range(0, flux.length)
                .filter(row ->
                        potential[row] == 0 && shortwave[row] <= DARK && !Double.isNaN(flux[row] + temperature[row]))
                .toArray();
        if (rows.length == 0) {
            throw new StepFailure(
                    "no night-time partitioning, since %s",
                    flux.length >= series.perDay() && Arrays.stream(potential).allMatch(sun -> sun > 0)
                            ? "the sun never sets in these data. Add the dark months around them, or check --latitude."
                            : Moments.count(temperature) == 0
                                    ? "the table has no temperature. Add it, if need be from a weather file."
                                    : "no night record has NEE, temperature and a radiation of at most 10 W/m2. Check the location and the radiation, or lower --ustar.");
        }
        return new NightRecords(rows, series.perDay(), flux.length / series.perDay());
    }

    /** Those of the days around one. As in REddyProc, day 1 begins with the first day's last record. */
    int[] within(int day, int reach) {
        return Arrays.copyOfRange(
                rows, firstFrom((day - reach) * perDay - 1), firstFrom((day + reach + 1) * perDay - 1));
    }

    private int firstFrom(int row) {
        int found = Arrays.binarySearch(rows, row);
        return found < 0 ? -found - 1 : found;
    }
}
