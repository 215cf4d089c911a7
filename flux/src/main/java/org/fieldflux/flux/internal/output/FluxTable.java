package org.fieldflux.flux.internal.output;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.core.internal.sample.Timing;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.flux.internal.eddy.Flux;
import org.fieldflux.flux.internal.eddy.Fluxes;
import org.fieldflux.flux.internal.eddy.GasResult;
import org.fieldflux.flux.internal.eddy.SampleTally;
import org.fieldflux.flux.internal.footprint.Footprint;
import org.fieldflux.flux.internal.settings.FluxSettings;
import org.fieldflux.flux.internal.storage.StoragePass;
import org.fieldflux.qc.internal.rawtest.Verdict;

/** The rows of fluxes.csv: AmeriFlux's names, units and time stamps, then our own diagnostics. */
public final class FluxTable {

    public static final String FILE = "fluxes.csv";

    /** AmeriFlux's time stamps, in local standard time. */
    public static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuuMMddHHmm", Locale.ROOT);

    static final int DIGITS = 7;

    private final ZoneOffset clock;
    private final List<Column> columns = new ArrayList<>();

    public FluxTable(FluxSettings settings, List<Gas> gases) {
        clock = settings.site().utcOffset();
        List<FluxKind> scalars = FluxKind.scalars(gases);
        List<FluxKind> kinds =
                Stream.concat(scalars.stream(), Stream.of(FluxKind.STRESS)).toList();
        scalars.forEach(kind -> columns.add(Column.ofResult(kind.name(), "", kind::value)));
        add("TAU", all -> -all.momentum().value());
        add("USTAR", Fluxes::frictionVelocity);
        add("MO_LENGTH", Fluxes::obukhovLength);
        add("ZL", Fluxes::stability);
        columns.add(Column.ofResult("FH2O", "", FluxKind.of(Gas.H2O)::value));
        addStorage(gases);
        add(kinds, "_SSITC_TEST", (kind, flux) -> flux.flag());
        addWeather();
        for (Gas gas : gases) {
            add(gas.formula(), gas, result -> gas.fractionUnit().fromSi(result.moleFraction()));
            add(
                    gas.formula() + "_MIXING_RATIO",
                    gas,
                    result -> gas.fractionUnit().fromSi(result.mixingRatio()));
        }
        columns.add(Column.of("FETCH_MAX", "", Fluxes::footprint, Footprint::peak));
        columns.add(Column.of("FETCH_70", "", Fluxes::footprint, Footprint::x70));
        columns.add(Column.of("FETCH_80", "", Fluxes::footprint, Footprint::x80));
        columns.add(Column.of("FETCH_90", "", Fluxes::footprint, Footprint::x90));
        add(kinds, "_RANDOM_ERROR", (kind, flux) -> kind.scale() * flux.randomError());
        add(
                scalars.stream().filter(kind -> !kind.equals(FluxKind.HEAT)).toList(),
                "_DETECTION_LIMIT",
                (kind, flux) -> kind.scale() * flux.detectionLimit());
        if (settings.methods().triesAlternatives()) {
            scalars.forEach(this::addSpread);
        }
        add(kinds, "_FOKEN_FLAG", (kind, flux) -> flux.fokenFlag());
        add(kinds, "_COMPLETENESS_FLAG", (kind, flux) -> flux.completeness().flag());
        add(kinds, "_STEADY_STATE", (kind, flux) -> Math.floor(flux.quality().steadyState()));
        add(
                List.of(FluxKind.HEAT, FluxKind.STRESS),
                "_TURBULENCE",
                (kind, flux) -> Math.floor(flux.quality().developedTurbulence()));
        add(kinds, "_SCF", (kind, flux) -> flux.spectralFactor());
        add("H_HUMIDITY_CORRECTED", all -> all.heat().humidityCorrected() ? 1 : 0);
        if (gases.contains(Gas.CH4)) {
            add("FCH4_UNCORRECTED_SPECTROSCOPY", Gas.CH4, result -> result.lacksSpectroscopy() ? 1 : 0);
        }
        for (Gas gas : gases) {
            add(gas.formula() + "_LAG", gas, GasResult::lag);
            add(gas.formula() + "_LAG_DEFAULT", gas, result -> result.lagIsFallback() ? 1 : 0);
        }
        addCounts(gases);
        if (settings.raw().isEmpty()) {
            Stream.concat(Stream.of(Quantity.W.name()), gases.stream().map(Gas::name))
                    .forEach(this::addTiming);
        }
    }

    private void addTiming(String variable) {
        BiConsumer<String, ToDoubleFunction<Timing>> column = (suffix, value) -> columns.add(Column.ofResult(
                variable.toUpperCase(Locale.ROOT) + suffix,
                "",
                result -> value.applyAsDouble(result.timings().getOrDefault(variable, Timing.UNKNOWN))));
        column.accept("_CLOCK_DRIFT", timing -> Math.rint(1e7 * timing.drift()) / 10);
        column.accept("_JITTER", timing -> Math.rint(1e5 * timing.jitter()) / 100);
        column.accept("_RECEIVED", timing -> Math.rint(1e4 * timing.completeness()) / 100);
        column.accept("_LOST", Timing::lost);
    }

    private void addStorage(List<Gas> gases) {
        FluxKind carbon = FluxKind.of(Gas.CO2);
        for (Gas gas : gases.stream().filter(gas -> !gas.equals(Gas.H2O)).toList()) {
            columns.add(new Column(
                    "S" + FluxKind.stem(gas),
                    "",
                    row -> gas.fractionUnit().fromSi(row.storage().of(gas))));
        }
        columns.add(new Column("SH", "", row -> row.storage().heat()));
        columns.add(new Column("SLE", "", StoragePass.Stored::latentHeat));
        columns.add(new Column(
                "NEE",
                "",
                row -> carbon.value(row.result())
                        + carbon.scale() * row.storage().of(Gas.CO2)));
    }

    private void addSpread(FluxKind kind) {
        columns.add(Column.ofResult(
                kind.name() + "_METHOD_SD",
                "",
                result -> Math.sqrt(Math.max(0, Moments.variance(kind.alternatives(result))))));
        columns.add(Column.ofResult(
                kind.name() + "_METHOD_MIN",
                "",
                result -> Arrays.stream(kind.alternatives(result)).min().orElse(Double.NaN)));
        columns.add(Column.ofResult(
                kind.name() + "_METHOD_MAX",
                "",
                result -> Arrays.stream(kind.alternatives(result)).max().orElse(Double.NaN)));
    }

    private void addWeather() {
        add("WS", all -> all.wind().speed());
        add("WS_MAX", all -> all.wind().gust());
        add("WD", all -> all.wind().direction());
        add("U_SIGMA", all -> Math.sqrt(all.variance().u()));
        add("V_SIGMA", all -> Math.sqrt(all.variance().v()));
        add("W_SIGMA", all -> Math.sqrt(all.variance().w()));
        add("T_SONIC", all -> Unit.CELSIUS.fromSi(all.heat().sonicTemperature()));
        add("T_SONIC_SIGMA", all -> Math.sqrt(all.heat().variance()));
        columns.add(Column.of("TA", "", all -> Unit.CELSIUS.fromSi(all.air().temperature())));
        add("RH", all -> all.air().relativeHumidity());
        columns.add(
                Column.of("VPD", "", Fluxes::humidAir, air -> Unit.HECTOPASCAL.fromSi(air.vapourPressureDeficit())));
        add("PA", all -> Unit.KILOPASCAL.fromSi(all.air().state().pressure()));
        columns.add(Column.ofResult("SW_IN", "", result -> result.ambient().shortwave()));
        columns.add(Column.ofResult("LW_IN", "", result -> result.ambient().longwave()));
    }

    private void addCounts(List<Gas> gases) {
        count("EXPECTED_SAMPLES", SampleTally::expected);
        List<String> variables = Stream.concat(
                        Stream.of("u", "v", "w", "ts"), gases.stream().map(Gas::name))
                .toList();
        for (String variable : variables.subList(2, variables.size())) {
            count(
                    variable.toUpperCase(Locale.ROOT) + "_SAMPLES",
                    tally -> tally.of(variable).usable());
        }
        for (String variable : variables) {
            count(
                    variable.toUpperCase(Locale.ROOT) + "_SPIKES",
                    tally -> tally.of(variable).spikes());
        }
        count("DAMAGED_RECORDS", SampleTally::damaged);
        columns.add(Column.ofResult("RAW_TESTS_FAILED", "", result -> (double) result.tests().stream()
                .filter(test -> test.verdict() == Verdict.HARD)
                .count()));
        count("SAMPLES_CRC32", tally -> (double) tally.crc32());
        columns.add(Column.ofResult("PROVISIONAL", "", result -> result.provisional() ? 1 : 0));
        columns.add(Column.ofResult("NOTES", "", result -> result.notes().size()));
    }

    public List<String> header() {
        return Stream.concat(
                        Stream.of("TIMESTAMP_START", "TIMESTAMP_END"),
                        columns.stream().map(Column::name))
                .toList();
    }

    public List<String> row(StoragePass.Stored row) {
        List<String> cells = new ArrayList<>(stamps(row.result().period(), clock));
        columns.forEach(column -> cells.add(column.text(row, DIGITS)));
        return cells;
    }

    public static List<String> stamps(Period period, ZoneOffset clock) {
        return List.of(
                STAMP.format(period.start().atOffset(clock)),
                STAMP.format(period.end().atOffset(clock)));
    }

    private void add(String name, ToDoubleFunction<Fluxes> value) {
        columns.add(Column.of(name, "", value));
    }

    private void add(String name, Gas gas, ToDoubleFunction<GasResult> value) {
        columns.add(Column.of(name, "", all -> all.gas(gas), value));
    }

    private void add(List<FluxKind> kinds, String suffix, ToDoubleBiFunction<FluxKind, Flux> value) {
        kinds.forEach(kind ->
                columns.add(Column.of(kind.name() + suffix, "", kind.flux(), flux -> value.applyAsDouble(kind, flux))));
    }

    private void count(String name, ToDoubleFunction<SampleTally> value) {
        columns.add(Column.ofResult(name, "", result -> value.applyAsDouble(result.tally())));
    }
}
