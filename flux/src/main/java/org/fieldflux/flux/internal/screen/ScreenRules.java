package org.fieldflux.flux.internal.screen;

import java.util.List;
import java.util.Set;
import org.fieldflux.core.internal.site.Sector;
import org.fieldflux.flux.internal.ecosystem.Observable;

/**
 * What the screens remove.
 *
 * @param worstFlag the highest of the flags 0, 1 and 2 that is kept
 * @param excludedSectors of wind direction
 * @param fetchLimits where several hold for a direction, the shortest counts
 * @param fetch the footprint's distance that is held against the limits
 * @param outlierThreshold z of Papale et al. (2006), in robust standard deviations
 * @param removed of the screens that otherwise only report
 */
public record ScreenRules(
        int worstFlag,
        Storage storage,
        List<Sector> excludedSectors,
        List<FetchLimit> fetchLimits,
        Observable fetch,
        double outlierThreshold,
        Set<Finding> removed) {

    public static final ScreenRules DEFAULT =
            new ScreenRules(1, Storage.AUTO, List.of(), List.of(), Observable.FETCH_70, 5.5, Set.of());

    /** How NEE comes about. */
    public enum Storage {
        /** The table's own NEE; otherwise FC + SC, with a gap where SC is missing; without any SC, FC. */
        AUTO,
        /** FC + SC, and FC alone where SC is missing. */
        OPTIONAL,
        /** FC alone. */
        NONE
    }

    /** What is only reported unless the user asks. */
    public enum Finding {
        OUTLIERS,
        STUCK
    }

    /** How far the ecosystem reaches (m) when the wind comes from a sector. */
    public record FetchLimit(Sector sector, double metres) {}
}
