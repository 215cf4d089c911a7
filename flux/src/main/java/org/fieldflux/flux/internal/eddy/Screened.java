package org.fieldflux.flux.internal.eddy;

import static org.fieldflux.core.internal.note.Note.Kind.DROPPED;
import static org.fieldflux.core.internal.note.Note.Kind.SKIPPED;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.fieldflux.core.internal.air.Atmosphere;
import org.fieldflux.core.internal.air.SonicTemperature;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.qc.internal.rawtest.Verdict;
import org.fieldflux.qc.internal.screening.Despiker;
import org.fieldflux.qc.internal.screening.DiagnosticWords;
import org.fieldflux.qc.internal.screening.FrozenRuns;
import org.fieldflux.qc.internal.screening.Limits;

/** One block after diagnostic words, sonic corrections, despiking, limits and the raw tests. It says what each removed. */
final class Screened {

    // Good enough for turning limits on a mole fraction into limits on a density (K).
    private static final double USUAL_TEMPERATURE = 288;

    final Variable u;
    final Variable v;
    final Variable w;

    /** All NaN if it is not usable. */
    final Variable ts;

    /** Only those that are usable. */
    final List<GasSeries> gases = new ArrayList<>();

    final List<RawTests.Outcome> tests = new ArrayList<>();
    final SlowChannels slow;
    final SampleTally tally;
    final boolean usable;

    private final SampleBlock block;
    private final FluxSystem system;
    private final Screening rules;
    private final List<Note> notes;

    Screened(EddyCovariance.Inputs inputs, List<Note> notes) {
        block = inputs.block();
        system = inputs.system();
        this.notes = notes;
        rules = inputs.methods().screening();
        u = ofSonic(Quantity.U, "u");
        v = ofSonic(Quantity.V, "v");
        w = ofSonic(Quantity.W, "the wind");
        ts = ofSonic(Quantity.SONIC_TEMPERATURE, "the sonic temperature");
        for (GasSensor sensor : system.gases()) {
            gases.add(new GasSeries(
                    sensor,
                    sensor.measure(),
                    new Variable(sensor.gas().name(), sensor.gas().formula(), block.copyOf(sensor.channel()))));
        }
        List<Variable> all = Stream.concat(
                        Stream.of(u, v, w, ts), gases.stream().map(GasSeries::variable))
                .toList();
        int received = Moments.count(w.values);
        prepareSonic();
        long checksum = checksum(all);
        slow = new SlowChannels(block, inputs.ambient(), system, received == 0 ? new ArrayList<>() : notes);
        List<SampleTally.Status> statuses = new ArrayList<>();
        system.instruments().forEach(instrument -> dropDisowned(instrument, statuses));
        boolean keepFrozen = inputs.methods().shortcuts().contains(Shortcut.FROZEN_SAMPLES_KEPT);
        all.forEach(one -> dropFrozen(one, keepFrozen));
        system.corrections().forEach(correction -> correction.apply(u.values, v.values, w.values, ts.values));
        despike(all);
        double temperature = Moments.mean(ts.values);
        double molarVolume = Atmosphere.molarVolume(
                temperature > 200 && temperature < 350 ? temperature : USUAL_TEMPERATURE, slow.pressure());
        applyLimits(molarVolume);
        keepWholeWinds();
        usable = isUsable(w, "no fluxes") && isFromAllowedSector();
        if (usable) {
            if (!isUsable(ts, "no heat flux")) {
                Arrays.fill(ts.values, Double.NaN);
            }
            gases.removeIf(gas -> !isUsable(gas.variable(), "no " + gas.variable().description + " flux"));
            test(molarVolume);
            GasConversion.apply(
                    gases,
                    slow,
                    Double.isNaN(slow.temperature()) ? temperature : slow.temperature(),
                    inputs.methods().density(),
                    notes);
            gases.removeIf(gas -> gas.measure() != gas.sensor().measure()
                    && !isUsable(gas.variable(), "no " + gas.variable().description + " flux"));
        }
        Map<String, SampleTally.Series> series = new LinkedHashMap<>();
        all.forEach(one -> series.put(one.name, new SampleTally.Series(Moments.count(one.values), one.spikes)));
        tally = new SampleTally(block.size(), received, block.damaged(), series, statuses, checksum);
    }

    private Variable ofSonic(Quantity quantity, String description) {
        return new Variable(
                quantity.name(), description, block.copyOf(system.sonic().channel(quantity)));
    }

    private void prepareSonic() {
        double[] soundSpeed = block.channels().get(system.sonic().channel(Quantity.SOUND_SPEED));
        if (soundSpeed != null && Moments.count(ts.values) == 0) {
            Arrays.setAll(ts.values, i -> SonicTemperature.fromSoundSpeed(soundSpeed[i]));
        }
        if (system.sonic().model().isLeftHanded()) {
            Arrays.setAll(v.values, i -> -v.values[i]);
        }
    }

    private static long checksum(List<Variable> all) {
        CRC32 crc = new CRC32();
        ByteBuffer bytes =
                ByteBuffer.allocate(Double.BYTES * all.get(0).values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (Variable one : all) {
            bytes.asDoubleBuffer().put(one.values);
            crc.update(bytes.array());
        }
        return crc.getValue();
    }

    private void dropDisowned(Instrument instrument, List<SampleTally.Status> statuses) {
        List<double[]> series = instrument.isSonic()
                ? List.of(u.values, v.values, w.values, ts.values)
                : gases.stream()
                        .filter(gas -> gas.sensor().analyser().equals(instrument))
                        .map(GasSeries::values)
                        .toList();
        double[] words = block.channels().get(instrument.channel(Quantity.DIAGNOSTIC));
        if (words != null) {
            statuses.add(SampleTally.Status.of(instrument.model(), words));
            DiagnosticWords reading = DiagnosticWords.of(instrument);
            int dropped = reading.screen(words, series);
            if (dropped > 0) {
                notes.add(DROPPED.note(
                        "%s marked %d of its records as faulty. The first: %s",
                        instrument.name(), dropped, reading.firstFault(words)));
            }
        }
        for (FluxSystem.Rejection rule : system.rejections()) {
            if (!rule.channel().instrument().equals(instrument.name())) {
                continue;
            }
            double[] gauge = block.copyOf(rule.channel());
            if (Moments.count(gauge) == 0 && series.stream().anyMatch(values -> Moments.count(values) > 0)) {
                notes.add(Note.Kind.SUSPECT.note(
                        "there is no %s, so no record could be rejected for it", rule.channel()));
            }
            int dropped = rule.limits().screenBy(gauge, series);
            if (dropped > 0) {
                notes.add(DROPPED.note("%d records were rejected for their %s", dropped, rule.channel()));
            }
        }
    }

    private void dropFrozen(Variable one, boolean keep) {
        BitSet frozen = FrozenRuns.in(one.values, block.rate());
        if (!frozen.isEmpty() && !Moments.isConstant(one.values)) {
            if (!keep) {
                frozen.stream().forEach(slot -> one.values[slot] = Double.NaN);
            }
            notes.add(Note.Kind.SUSPECT.note(
                    "%s repeats one value for %.0f s in all; those samples were %s. Check the instrument.",
                    one.description,
                    frozen.cardinality() / block.rate(),
                    keep ? "kept, so its fluxes are too small" : "dropped"));
        }
    }

    private void despike(List<Variable> all) {
        List<Despiker.Series> series = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Variable one = all.get(i);
            int gas = i - (all.size() - gases.size());
            double threshold = gas >= 0
                    ? gases.get(gas).sensor().spikeThreshold()
                    : one == w ? rules.verticalSpikeThreshold() : rules.spikeThreshold();
            series.add(new Despiker.Series(rules.replaceSpikes() ? one.values : one.values.clone(), threshold));
        }
        int[] spikes = rules.despiker().despike(series, block.rate());
        for (int i = 0; i < spikes.length; i++) {
            all.get(i).spikes = spikes[i];
        }
    }

    private void applyLimits(double molarVolume) {
        u.outsideLimits = rules.horizontalSpeed().screenMagnitude(limited(u), limited(v));
        v.outsideLimits = u.outsideLimits;
        noteOutside(u, "the horizontal wind");
        limit(w, rules.verticalSpeed(), "the vertical wind");
        limit(ts, rules.sonicTemperature(), ts.description);
        for (GasSeries gas : gases) {
            boolean density = gas.measure() == Gas.Measure.DENSITY;
            double[] cell = block.channels().get(gas.sensor().analyser().channel(Quantity.CELL_PRESSURE));
            double thinning = density && cell != null ? Moments.mean(cell) / slow.pressure() : 1;
            limit(
                    gas.variable(),
                    gas.sensor()
                            .limits()
                            .times(density ? (thinning > 0.02 && thinning < 1.5 ? thinning : 1) / molarVolume : 1),
                    gas.variable().description);
        }
    }

    private void limit(Variable one, Limits limits, String description) {
        one.outsideLimits = limits.screen(limited(one));
        noteOutside(one, description);
    }

    private double[] limited(Variable one) {
        return rules.applyLimits() ? one.values : one.values.clone();
    }

    private void noteOutside(Variable one, String description) {
        boolean most = 2 * one.outsideLimits > block.size();
        if (one.outsideLimits > 0 && (rules.applyLimits() || most)) {
            notes.add((most ? Note.Kind.SUSPECT : DROPPED)
                    .note(
                            "%d samples of %s are outside its limits%s",
                            one.outsideLimits, description, most ? ". Check its unit, and the limits." : ""));
        }
    }

    private void keepWholeWinds() {
        boolean bySample = rules.excludeBySample() && !rules.excluded().isEmpty();
        double[] x = u.values;
        double[] y = v.values;
        double[] z = w.values;
        int excluded = 0;
        for (int i = 0; i < z.length; i++) {
            boolean broken = Double.isNaN(x[i] + y[i] + z[i]);
            if (broken || (bySample && rules.excludes(Wind.direction(x[i], y[i], system.sonic())))) {
                excluded += broken ? 0 : 1;
                x[i] = Double.NaN;
                y[i] = Double.NaN;
                z[i] = Double.NaN;
            }
        }
        if (excluded > 0) {
            notes.add(DROPPED.note("%d samples come from an excluded wind sector", excluded));
        }
    }

    private boolean isFromAllowedSector() {
        if (rules.excludeBySample() || rules.excluded().isEmpty()) {
            return true;
        }
        double direction = Wind.direction(Moments.mean(u.values), Moments.mean(v.values), system.sonic());
        if (rules.excludes(direction)) {
            notes.add(DROPPED.note("no fluxes: the wind comes from %.0f degrees, in an excluded sector", direction));
        }
        return !rules.excludes(direction);
    }

    private boolean isUsable(Variable one, String consequence) {
        double[] x = one.values;
        int missing = x.length - Moments.count(x);
        if (missing > rules.mostMissing() * x.length) {
            notes.add(SKIPPED.note(
                    "%s: %s lacks %.1f %% of its samples%s, and max_missing_percent is %.0f",
                    consequence,
                    one.description,
                    100.0 * missing / x.length,
                    block.origin().isEmpty() ? "" : " in the period that begins with " + block.origin(),
                    100 * rules.mostMissing()));
            return false;
        }
        // A frozen sensor would otherwise give a flux of exactly zero, which looks like a measurement.
        if (Moments.isConstant(x)) {
            notes.add(SKIPPED.note("%s: %s never changes. Check the instrument.", consequence, one.description));
            return false;
        }
        return true;
    }

    private void test(double molarVolume) {
        RawTests made = rules.tests();
        Stream.of(u, v, w, ts).filter(one -> Moments.count(one.values) > 0).forEach(one -> test(one, 1));
        gases.forEach(gas -> test(gas.variable(), gas.measure() == Gas.Measure.DENSITY ? molarVolume : 1));
        made.make(
                RawTests.Kind.ATTACK_ANGLE,
                RawTests.WIND,
                () -> made.attackAngle().test(u.values, v.values, w.values),
                tests);
        made.make(
                RawTests.Kind.STEADY_WIND,
                RawTests.WIND,
                () -> made.steadyWind().test(u.values, v.values),
                tests);
    }

    // The scale turns the values into the unit of the discontinuity thresholds.
    private void test(Variable one, double scale) {
        RawTests made = rules.tests();
        double[] x = one.values;
        double rate = block.rate();
        made.make(
                RawTests.Kind.SPIKES,
                one.name,
                () -> one.spikes > made.mostSpikes() * x.length ? Verdict.HARD : Verdict.PASSED,
                tests);
        made.make(RawTests.Kind.LIMITS, one.name, () -> one.outsideLimits > 0 ? Verdict.HARD : Verdict.PASSED, tests);
        made.make(RawTests.Kind.RESOLUTION, one.name, () -> made.resolution().test(x, rate), tests);
        made.make(RawTests.Kind.DROP_OUTS, one.name, () -> made.dropOuts().test(x, rate), tests);
        made.make(RawTests.Kind.MOMENTS, one.name, () -> made.moments().test(x, rate), tests);
        made.make(
                RawTests.Kind.DISCONTINUITIES,
                one.name,
                () -> made.discontinuities()
                        .apply(one.name)
                        .test(Arrays.stream(x).map(value -> value * scale).toArray(), rate),
                tests);
    }
}
