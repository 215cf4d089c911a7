package org.fieldflux.flux.internal.eddy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.sample.Ambient;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.core.internal.sample.Timing;
import org.fieldflux.flux.internal.spectral.Spectra;

/** The chain from one period's samples to its corrected fluxes. docs/methods.md gives the order and the formulas. */
public final class EddyCovariance {

    private EddyCovariance() {}

    /** All that a period's result depends on. */
    public record Inputs(SampleBlock block, Ambient ambient, FluxSystem system, EddyMethods methods) {}

    /** Computes one period. The block is left unchanged. */
    public static PeriodResult compute(Inputs inputs) {
        SampleBlock block = inputs.block();
        EddyMethods methods = inputs.methods();
        List<Note> notes = new ArrayList<>(block.notes());
        Screened samples = new Screened(inputs, notes);
        List<RawTests.Outcome> tests = new ArrayList<>(samples.tests);
        Optional<Fluxes> fluxes = Optional.empty();
        Optional<Spectra> spectra = Optional.empty();
        List<PeriodResult.Alternative> alternatives = List.of();
        if (samples.usable) {
            EddyMethods.Chain chain = methods.chain();
            notes.addAll(methods.lacking());
            Aligned series = new Aligned(samples, inputs, chain.tilt(), notes);
            Turbulence moments = new Turbulence(series, inputs, chain.detrending(), true);
            fluxes = Optional.of(
                    new FluxCorrection(inputs, series, moments, chain.detrending(), chain.spectral(), notes).fluxes());
            spectra = moments.spectra;
            tests.addAll(series.tests);
            alternatives = alternatives(inputs, samples);
        }
        return new PeriodResult(
                block.period(),
                block.origin(),
                inputs.system().sonic().height(),
                inputs.system().aerodynamicHeight(),
                samples.tally,
                timings(inputs),
                inputs.ambient(),
                tests,
                fluxes,
                spectra,
                alternatives,
                !methods.lacking().isEmpty(),
                List.copyOf(new LinkedHashSet<>(notes)));
    }

    private static Map<String, Timing> timings(Inputs inputs) {
        Map<String, Timing> byInstrument = inputs.block().timings();
        Map<String, Timing> timings = new LinkedHashMap<>();
        if (!byInstrument.isEmpty()) {
            timings.put(
                    Quantity.W.name(),
                    byInstrument.getOrDefault(inputs.system().sonic().name(), Timing.UNKNOWN));
            inputs.system()
                    .gases()
                    .forEach(gas -> timings.put(
                            gas.gas().name(),
                            byInstrument.getOrDefault(gas.analyser().name(), Timing.UNKNOWN)));
        }
        return timings;
    }

    // Each step is done once for all the later choices that share it.
    private static List<PeriodResult.Alternative> alternatives(Inputs inputs, Screened samples) {
        EddyMethods.Alternatives choices = inputs.methods().alternatives();
        List<PeriodResult.Alternative> results = new ArrayList<>();
        List<Note> unheard = new ArrayList<>();
        choices.tilts().forEach((tiltName, tilt) -> {
            Aligned series = new Aligned(samples, inputs, tilt, unheard);
            choices.detrendings().forEach((trendName, detrending) -> {
                Turbulence moments = new Turbulence(series, inputs, detrending, false);
                choices.spectrals()
                        .forEach((spectralName, spectral) -> results.add(PeriodResult.Alternative.of(
                                tiltName,
                                trendName,
                                spectralName,
                                new FluxCorrection(inputs, series, moments, detrending, spectral, unheard).fluxes())));
            });
        });
        return results;
    }
}
