package org.fieldflux.flux.internal.budget;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/** The two sides of a row's energy balance (W/m²). The ground's heat and the storage terms count if the series has them at all. */
public final class EnergyBalance {

    private static final List<Observable> SINKS = List.of(Observable.G, Observable.SH, Observable.SLE);

    private EnergyBalance() {}

    public static double available(SiteSeries series, int row) {
        double energy = series.get(Observable.NETRAD)[row];
        for (Observable sink : SINKS) {
            energy -= series.has(sink) ? series.get(sink)[row] : 0;
        }
        return energy;
    }

    public static double turbulent(SiteSeries series, int row) {
        return series.get(Observable.H)[row] + series.get(Observable.LE)[row];
    }

    /** The terms of {@link #available}, as "NETRAD − G". */
    public static String terms(SiteSeries series) {
        return Stream.concat(Stream.of(Observable.NETRAD), SINKS.stream().filter(series::has))
                .map(Observable::name)
                .collect(Collectors.joining(" − "));
    }
}
