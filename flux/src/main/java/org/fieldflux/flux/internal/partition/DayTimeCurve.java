package org.fieldflux.flux.internal.partition;

/**
 * NEE's response to light in one window: a rectangular hyperbola whose plateau falls in dry air.
 *
 * @param deficitSensitivity k (1/hPa)
 * @param plateau β, the production in saturating light and moist air (µmol/m²/s)
 * @param lightUse α, the slope in weak light (µmol/J)
 * @param referenceRespiration at 15 °C (µmol/m²/s)
 * @see "Lasslop et al. (2010), Glob. Change Biol. 16, 187-208"
 */
public record DayTimeCurve(double deficitSensitivity, double plateau, double lightUse, double referenceRespiration) {

    /** The vapour pressure deficit at which the plateau begins to fall (hPa). */
    static final double DRY_AIR = 10;

    /**
     * GPP (µmol/m²/s). For example, k = 0.1, β = 30 and α = 0.06 give 8.068 at 500 W/m² and 20 hPa.
     *
     * @param shortwave W/m²; a sensor's negative offset at night counts as darkness
     * @param deficit hPa; a missing one does not limit
     */
    double production(double shortwave, double deficit) {
        double limit = deficit > DRY_AIR ? plateau * Math.exp(-deficitSensitivity * (deficit - DRY_AIR)) : plateau;
        double linear = lightUse * Math.max(0, shortwave);
        return linear == 0 ? 0 : linear * limit / (linear + limit);
    }
}
