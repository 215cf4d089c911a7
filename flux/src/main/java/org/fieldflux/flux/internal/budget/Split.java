package org.fieldflux.flux.internal.budget;

import java.util.stream.IntStream;

/** One method's two halves of NEE in each row (µmol/m²/s), both positive. */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Split(double[] production, double[] respiration) {

    /** The methods, by the endings of their columns. */
    public enum Method {
        /** Night-time. */
        NT,
        /** Day-time. */
        DT,
        /** Light response and Q10. */
        LR
    }

    /** With all that respiration leaves of NEE as production. */
    static Split around(double[] net, double[] respiration) {
        return new Split(
                IntStream.range(0, net.length)
                        .mapToDouble(row -> respiration[row] - net[row])
                        .toArray(),
                respiration);
    }
}
