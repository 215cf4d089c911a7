package org.fieldflux.flux.internal.ustar;

/** The night records of one temperature class, in the order of their u*. */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record NightSample(double[] ustar, double[] flux, double[] temperature) {

    // Above this correlation, respiration's rise with temperature would pass for one with u*.
    private static final double GREATEST_CORRELATION = 0.5;

    int size() {
        return ustar.length;
    }

    boolean isConfounded() {
        double meanUstar = mean(ustar, 0, size());
        double meanTemperature = mean(temperature, 0, size());
        double both = 0;
        double ofUstar = 0;
        double ofTemperature = 0;
        for (int i = 0; i < size(); i++) {
            both += (ustar[i] - meanUstar) * (temperature[i] - meanTemperature);
            ofUstar += (ustar[i] - meanUstar) * (ustar[i] - meanUstar);
            ofTemperature += (temperature[i] - meanTemperature) * (temperature[i] - meanTemperature);
        }
        return !(Math.abs(both) < GREATEST_CORRELATION * Math.sqrt(ofUstar * ofTemperature));
    }

    static double mean(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum / (to - from);
    }
}
