package org.fieldflux.flux.internal.budget;

import java.util.OptionalDouble;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ustar.ThresholdMethod;
import org.fieldflux.flux.internal.ustar.UstarFilter;

/**
 * The choices behind a budget.
 *
 * @param ustar a fixed threshold (m/s), in place of any search; 0 filters nothing
 * @param samples of the bootstrap
 * @param seasonal whether each season is filtered by its own threshold rather than its year's
 * @param sensitivity a fixed E0 for the night-time method (K)
 * @param soil whether that method goes by the soil's temperature
 */
public record BudgetRules(
        OptionalDouble ustar,
        ThresholdMethod method,
        int samples,
        long seed,
        boolean seasonal,
        UstarFilter filter,
        Fill fill,
        OptionalDouble sensitivity,
        boolean soil) {

    /** How the fluxes' gaps are filled. */
    public enum Fill {
        MDS,
        LEARNED
    }

    /** The temperature that the night-time method goes by. */
    public Observable nightTemperature() {
        return soil ? Observable.TS : Observable.TA;
    }
}
