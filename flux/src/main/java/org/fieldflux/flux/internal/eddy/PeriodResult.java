package org.fieldflux.flux.internal.eddy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.sample.Ambient;
import org.fieldflux.core.internal.sample.Timing;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.flux.internal.spectral.Spectra;

/**
 * All that one period tells by itself.
 *
 * @param origin the first raw file
 * @param height of the sonic above the ground (m)
 * @param aerodynamicHeight z - d (m)
 * @param timings of the instruments behind w and each gas, by those names
 * @param fluxes empty if there was too little wind data; the notes say so
 * @param alternatives the fluxes under each combination of the other methods that were tried
 * @param provisional whether a method lacked what it learns from a whole data set
 */
public record PeriodResult(
        Period period,
        String origin,
        double height,
        double aerodynamicHeight,
        SampleTally tally,
        Map<String, Timing> timings,
        Ambient ambient,
        List<RawTests.Outcome> tests,
        Optional<Fluxes> fluxes,
        Optional<Spectra> spectra,
        List<Alternative> alternatives,
        boolean provisional,
        List<Note> notes) {

    /** Fluxes in SI under one combination of methods. */
    public record Alternative(
            String tilt,
            String detrending,
            String spectral,
            double heat,
            double latentHeat,
            double frictionVelocity,
            Map<Gas, Double> gases) {

        static Alternative of(String tilt, String detrending, String spectral, Fluxes fluxes) {
            Map<Gas, Double> gases = new LinkedHashMap<>();
            fluxes.gases().forEach((gas, result) -> gases.put(gas, result.flux().value()));
            return new Alternative(
                    tilt,
                    detrending,
                    spectral,
                    fluxes.heat().flux().value(),
                    fluxes.latentHeat().map(Flux::value).orElse(Double.NaN),
                    fluxes.frictionVelocity(),
                    gases);
        }
    }
}
