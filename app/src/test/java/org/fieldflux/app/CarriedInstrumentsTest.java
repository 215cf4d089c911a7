package org.fieldflux.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fieldflux.app.Known.assertClose;
import static org.fieldflux.app.Known.assertOff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.fieldflux.app.internal.settings.Project;
import org.fieldflux.daq.internal.port.SerialAddress;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.testkit.Needs;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Instruments that share a port, from archived bytes to fluxes. The air's true fluxes are known apart from the product. */
class CarriedInstrumentsTest {

    private static final int HEATER_CONTROL = 1 << 21 | 1;
    private static final String PLAIN =
            "averaging_minutes = 5\ndespiking = 'none'\nhigh_frequency = 'none'\nlow_frequency = 'none'\n";
    private static final String EC100 =
            "[[instrument]]\nname = 'head'\nmodel = 'ec100'\nport = 'a'\nrate = 10\nheight = 3\n";
    private static final String GILL =
            "[[instrument]]\nname = 'sonic'\nmodel = 'gill-windmaster'\nport = 'a'\nrate = 10\nheight = 3\n";
    private static final String WIRED = """
            [[instrument]]
            name = 'irga'
            model = 'li-7500'
            wired_to = 'sonic'
            height = 3
            inputs.co2_density = { input = 'analogue_1', unit = 'mmol/m3', gain = 2, offset = 12 }
            inputs.h2o_density = { input = 'analogue_2', unit = 'g/m3', gain = 4 }
            """;

    private final Air air = new Air(1);
    private final Map<String, double[]> readings = air.readings();

    @TempDir
    Path folder;

    private int runs;

    private Path station(String instruments) throws IOException {
        return Files.writeString(folder.resolve("station.toml"), """
                [site]
                name = 'simulated'
                latitude = 45
                longitude = 0
                altitude = 100
                utc_offset = 0
                canopy_height = 0
                [archive]
                directory = 'data'
                """ + instruments + "[flux]\n" + PLAIN);
    }

    private Tower.Results process(Path station) {
        Path out = folder.resolve("out" + runs++);
        Run.ok("process", station, "--out", out);
        return new Tower.Results(out);
    }

    private void archive(String instrument, double delay, IntFunction<String> frame) throws IOException {
        Wire.archive(folder.resolve("data"), instrument, delay, frame);
    }

    private void assertTrueFluxes(Tower.Results results) {
        assertClose("FC", results.column("FC")[0], air.co2Flux(), 1.5);
        assertClose("H", results.column("H")[0], air.heatFlux(), 1);
        assertClose("USTAR", results.column("USTAR")[0], air.frictionVelocity(), 1);
    }

    @Test
    void anEc100AloneGivesFluxes() throws IOException {
        archive("head", 0.2, i -> Wire.ec100(readings, i, 0, 0));
        Path station = station(EC100);
        assertTrueFluxes(process(station));
        Table gas =
                Table.csv(Run.ok("export", station, "--instrument", "head-gas").out());
        assertThat(gas.columns())
                .startsWith("time", "co2_density", "h2o_density", "diagnostic")
                .endsWith("arrival", "diagnostic_text");
        assertThat(gas.rows().get(0).text("time")).isEqualTo("2024-06-01T12:00:00.100+00:00");
        assertThat(gas.rows().get(0).number("co2_density")).isCloseTo(readings.get("CO2_DENSITY")[0], within(1e-5));
    }

    @Test
    void eachHalfOfAnEc100IsScreenedByItsOwnFlags() throws IOException {
        // Flagged samples follow the wind, so any that got through would show in the flux.
        Map<String, double[]> spoilt = air.readings();
        for (int i = 0; i < Air.SAMPLES; i += 100) {
            spoilt.get("CO2_DENSITY")[i] += 3 * Math.signum(air.w[i]);
            spoilt.get("TS")[i + 50] += 25 * Math.signum(air.w[i + 50]);
        }
        archive("head", 0.2, i -> Wire.ec100(spoilt, i, i % 100 == 50 ? 4 : 0, i % 100 == 0 ? HEATER_CONTROL : 0));
        Tower.Results screened = process(station(EC100));
        assertClose("FC", screened.column("FC")[0], air.co2Flux(), 4);
        assertClose("H", screened.column("H")[0], air.heatFlux(), 2);
        assertThat(screened.text("notes.csv"))
                .contains(
                        "head marked 30 of its records as faulty. The first: poor lock",
                        "head-gas marked 30 of its records as faulty. The first: heater control");
        Tower.Results masked = process(station(EC100 + "ignore_flags = ['heater control']\n"));
        assertOff("FC", masked.column("FC"), new double[] {air.co2Flux()}, 20);
        assertThat(masked.text("notes.csv")).contains("head marked 30").doesNotContain("head-gas marked");
        Tower.Results weak = process(station(EC100 + "min_signal_strength = 96\n"));
        assertThat(weak.column("FC")[0]).isNaN();
        assertThat(weak.column("H")[0]).isPositive();
    }

    @Test
    void anAnalyserOnASonicsInputsGivesFluxes() throws IOException {
        double[] co2 = Signals.delayed(readings.get("CO2_DENSITY"), 2);
        double[] h2o = Signals.delayed(readings.get("H2O_DENSITY"), 2);
        archive("sonic", 0.05, i -> Wire.windMaster(readings, i, (co2[i] - 12) / 2, 0.01802 * h2o[i] / 4));
        assertTrueFluxes(process(station(GILL + WIRED)));
    }

    @Test
    void aSonicOnAnAnalysersInputsGivesFluxes() throws IOException {
        archive(
                "irga",
                0.13,
                i -> String.format(
                        Locale.ROOT,
                        "(Data (Ndx %d)(DiagVal 8191)(CO2D %.5f)(H2OD %.3f)(Pres 95)(DPres -5)(TempIn %.3f)(TempOut %<.3f)(Aux %.4f)(Aux2 %.4f)(Aux3 %.4f)(Aux4 %.4f))\n",
                        30 * i,
                        0.95 * readings.get("CO2_DENSITY")[i],
                        0.95 * readings.get("H2O_DENSITY")[i],
                        air.temperature[i] - Air.FREEZING,
                        air.u[i] / 4,
                        -air.v[i] / 4,
                        air.w[i] / 2,
                        (readings.get("TS")[i] + 40) / 20));
        Tower.Results results = process(station("""
                [[instrument]]
                name = 'sonic'
                model = 'gill-r3'
                wired_to = 'irga'
                height = 3
                inputs.u = { input = 'analogue_1', unit = 'm/s', gain = 4 }
                inputs.v = { input = 'analogue_2', unit = 'm/s', gain = -4 }
                inputs.w = { input = 'analogue_3', unit = 'm/s', gain = 2 }
                inputs.ts = { input = 'analogue_4', unit = 'degC', gain = 20, offset = -40 }
                [[instrument]]
                name = 'irga'
                model = 'li-7200'
                port = 'tcp://127.0.0.1:7200'
                rate = 10
                height = 3
                lag_window = [-0.5, 0.5]
                """));
        assertClose("FC", results.column("FC")[0], air.co2Flux(), 0.3);
        assertClose("USTAR", results.column("USTAR")[0], air.frictionVelocity(), 1);
        // The air's pressure is the cell's less the difference.
        assertThat(results.column("PA")[0]).isCloseTo(100, within(1e-6));
    }

    @Test
    void aTextSonicGivesFluxesAndASlowInstrumentStaysOutOfThem() throws IOException {
        archive(
                "kaijo",
                0,
                i -> String.format(
                        Locale.ROOT,
                        "%.1f %.1f %.1f %.3f\r\n",
                        100 * air.v[i],
                        -100 * air.u[i],
                        100 * air.w[i],
                        readings.get("TS")[i]));
        archive("barometer", 0, i -> i % 100 == 0 ? "800\n" : "");
        Tower.Results results = process(station("""
                [[instrument]]
                name = 'kaijo'
                model = 'text'
                role = 'sonic'
                port = 'a'
                rate = 10
                height = 3
                path_length = 0.2
                response_time = 0.05
                separator = 'space'
                fields.v = { field = 1, unit = 'cm/s' }
                fields.u = { field = 2, unit = 'cm/s', gain = -1 }
                fields.w = { field = 3, unit = 'cm/s' }
                fields.ts = { field = 4, unit = 'degC' }
                [[instrument]]
                name = 'barometer'
                model = 'text'
                port = 'b'
                rate = 0.1
                fields.pressure = { field = 1, unit = 'hPa' }
                [[instrument]]
                name = 'profile'
                model = 'li-850'
                port = 'c'
                rate = 1
                """));
        assertClose("USTAR", results.column("USTAR")[0], air.frictionVelocity(), 1);
        // Wind along +u goes to the north mark.
        assertThat(results.column("WD")[0]).isCloseTo(180, within(0.1));
        assertThat(results.column("PA")[0]).isNotCloseTo(80, within(1.0));
    }

    @Test
    void aLoggersTableCarriesItsSonicAndItsMethane() throws IOException {
        String guest = "[[instrument]]\nname = '%s'\nmodel = '%s'\nwired_to = 'irga'\nheight = 3\n";
        Path station = station("[[instrument]]\nname = 'irga'\nmodel = 'li-7200'\nport = 'a'\nrate = 20\nheight = 3\n"
                + guest.formatted("sonic", "gill-windmaster") + guest.formatted("ch4", "li-7700"));
        Path file = Needs.reference("instruments/captures/li7200rs_li7700_datah_20hz.txt");
        Table.Row methane = Table.csv(Run.ok("decode", "--station", station, "--instrument", "ch4", file)
                        .out())
                .rows()
                .get(0);
        assertThat(Stream.of("ch4_density", "air_temperature", "signal_strength")
                        .map(methane::text))
                .containsExactly("0.0882793", "14.6109", "27.4393");
        assertThat(Project.read(station, null).flux().first().systems().get(0).gases())
                .extracting(gas -> gas.channel().toString())
                .containsExactly("co2_dry of irga", "h2o_dry of irga", "ch4_density of ch4");
    }

    @Test
    void theWorkedExampleGivesBothSystemsFluxes() throws IOException {
        double[] methane = air.scalar(2e-6, 2e-8, 0.6);
        double[] late = Signals.delayed(methane, 3);
        archive("irgason", 0.2, i -> Wire.ec100(readings, i, 0, HEATER_CONTROL));
        archive("gill", 0.05, i -> Wire.windMaster(readings, i, 1e6 * late[i] / 2, 0));
        archive("radiation", 0, i -> i % 50 == 0 ? "12:00:05,8.125,3.40\r\n" : "");
        Path station = Run.edited(
                Run.example("irgason.toml"), folder.resolve("station.toml"), "averaging_minutes = 30", PLAIN);
        assertThat(Run.ok("check", station).err()).contains("irgason-gas: ec150 at 3 m, 10 Hz", "probe: text, 0.1 Hz");
        Tower.Results results = process(station);
        assertTrueFluxes(results);
        assertClose(
                "FCH4",
                new Tower.Results(results.folder().resolve("methane")).column("FCH4")[0],
                1e9 * air.flux(methane),
                2);
        assertThat(Table.csv(Run.ok("export", station, "--instrument", "radiation")
                                .out())
                        .numbers("shortwave_in"))
                .hasSize(60)
                .containsOnly(650);
        Connection probe = Project.read(station, null).live().connections().get(2);
        assertThat(probe.port())
                .isInstanceOfSatisfying(
                        SerialAddress.class,
                        serial -> assertThat(serial.format()).hasToString("7E1"));
        assertThat(probe.description()).contains("[driver.fields.air_temperature]");
    }

    @Test
    void theArrivalKeepsItsColumn() throws IOException {
        archive("irga", 0.186, i -> "(Data (DiagVal 121)(CO2D 15))\n");
        Table table = Table.csv(Run.ok(
                        "export",
                        station(
                                "[[instrument]]\nname = 'irga'\nmodel = 'li-7500'\nport = 'a'\nrate = 10\nheight = 3\n"),
                        "--instrument",
                        "irga")
                .out());
        assertThat(String.join(",", table.columns()))
                .startsWith(
                        "time,co2_density,h2o_density,pressure,temperature,co2_absorptance,h2o_absorptance,signal_strength,analogue_1,cooler_voltage,diagnostic,counter,arrival,");
        assertThat(table.rows().get(0).text("diagnostic_text")).isEqualTo("chopper temperature");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            wired_to = 'sonic'   | wired_to = 'sonik'                    | expected one of "sonic"
            wired_to = 'sonic'   | wired_to = 'sonic'; port = 'b'        | stands beside port
            wired_to = 'sonic'   | wired_to = 'sonic'; rate = 20         | that of the instrument it is wired to
            inputs.co2_density   | inputs.co2_densty                     | the nearest is "co2_density"
            'analogue_2'         | 'analogue_1'                          | already taken
            'analogue_2'         | 'analogue_5'                          | expected one of
            'g/m3'               | 'ppm'                                 | expected one of "mmol/m3"
            port = 'a'           | port = 'a'; serial_format = '9N1'     | "7E1"
            port = 'a'           | port = 'a'; ignore_flags = ['pair 1'] | "pair 1 failed"
            [flux]               | [[change]]; from = 2024-06-01 12:00:00; instrument.irga.inputs.co2_density.gain = 3; [flux] | cannot alter
            """)
    void wrongWiringIsExplained(String right, String wrong, String message) throws IOException {
        Path station = station(GILL + WIRED);
        assertThat(Run.refused("check", Run.edited(station, station, right, wrong.replace("; ", "\n"))))
                .contains("station.toml:", message);
    }

    @Test
    void aGasOnASlowInputIsCalledOut() throws IOException {
        assertThat(Run.ok("check", station(GILL + WIRED.replace("analogue_2", "analogue_3")))
                        .err())
                .contains("h2o_density of irga comes through an input");
    }
}
