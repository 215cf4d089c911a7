package org.fieldflux.flux.internal.screen;

import java.util.Optional;
import org.fieldflux.core.internal.site.Sector;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/** Tells the periods whose fluxes come from outside the ecosystem. One that cannot be judged is not marked. */
record Surroundings(SiteSeries series, ScreenRules rules) {

    Optional<Observable> lackingForSectors() {
        return series.has(Observable.WD) ? Optional.empty() : Optional.of(Observable.WD);
    }

    Optional<Observable> lackingForFetch() {
        if (!series.has(rules.fetch())) {
            return Optional.of(rules.fetch());
        }
        return rules.fetchLimits().stream().anyMatch(limit -> isCircle(limit.sector()))
                ? Optional.empty()
                : lackingForSectors();
    }

    boolean isInExcludedSector(int row) {
        return rules.excludedSectors().stream().anyMatch(sector -> holds(sector, row));
    }

    boolean reachesTooFar(int row) {
        double reach = series.get(rules.fetch())[row];
        return rules.fetchLimits().stream().anyMatch(limit -> reach > limit.metres() && holds(limit.sector(), row));
    }

    boolean lacksDirection(int row) {
        return Double.isNaN(series.get(Observable.WD)[row]);
    }

    boolean lacksFootprint(int row) {
        return Double.isNaN(series.get(rules.fetch())[row])
                || (lacksDirection(row) && !rules.fetchLimits().stream().allMatch(limit -> isCircle(limit.sector())));
    }

    private boolean holds(Sector sector, int row) {
        return isCircle(sector) || sector.holds(series.get(Observable.WD)[row]);
    }

    private static boolean isCircle(Sector sector) {
        return Sector.normalised(sector.to() - sector.from()) == 0;
    }
}
