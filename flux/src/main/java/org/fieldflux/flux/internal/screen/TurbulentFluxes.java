package org.fieldflux.flux.internal.screen;

import java.util.List;
import org.fieldflux.flux.internal.ecosystem.Observable;

/** The turbulent fluxes that are screened. */
public final class TurbulentFluxes {

    public static final List<Observable> ALL =
            List.of(Observable.NEE, Observable.FC, Observable.LE, Observable.H, Observable.FCH4, Observable.FN2O);

    private TurbulentFluxes() {}

    static Observable flag(Observable flux) {
        return switch (flux) {
            case NEE, FC -> Observable.FC_SSITC_TEST;
            case LE -> Observable.LE_SSITC_TEST;
            case H -> Observable.H_SSITC_TEST;
            case FCH4 -> Observable.FCH4_SSITC_TEST;
            case FN2O -> Observable.FN2O_SSITC_TEST;
            default -> throw new IllegalArgumentException(flux + " has no flag");
        };
    }

    /** The variable and those that rest on the same measurement, so that they go with it. */
    static List<Observable> withTwins(Observable variable) {
        return switch (variable) {
            case NEE, FC -> List.of(Observable.NEE, Observable.FC);
            case LE -> List.of(Observable.LE, Observable.FH2O);
            default -> List.of(variable);
        };
    }
}
