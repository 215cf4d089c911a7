package org.fieldflux.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.daq.internal.driver.Drivers;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.formats.internal.settings.Place;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.settings.TomlFile;
import org.fieldflux.formats.internal.settings.TomlText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a driver and set it up, in place of a station file. */
final class DriverOptions {

    private static final Path ORIGIN = Path.of("--set");

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            converter = ModelNames.class,
            completionCandidates = ModelNames.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    @Nullable
    InstrumentModel model;

    @Option(
            names = "--fields",
            split = ",",
            paramLabel = "NAME",
            description = "The fields of a LI-COR that sends no labels, in order, such as DiagVal,CO2D,H2OD,Temp,Pres.")
    @Nullable
    List<String> fields;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A key of [[instrument]] for the driver, such as variant=rs. May be repeated.")
    List<String> keys = new ArrayList<>();

    /** The table of a model with nothing set. */
    static SettingsTable table(InstrumentModel model) {
        SettingsTable table = SettingsTable.root(ORIGIN);
        table.put("model", model.id(), table.place());
        return table;
    }

    /** The port that carries the instrument of this name. */
    static Connection carrier(List<Connection> connections, String instrument, Path station) {
        return connections.stream()
                .filter(one -> one.carries(instrument))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        station, "has no instrument \"%s\". It has %s.".formatted(instrument, names(connections))));
    }

    /** The name given, or that of the station's only port. */
    static String chosen(List<Connection> connections, @Nullable String instrument, Subcommand command) {
        if (instrument == null && connections.size() > 1) {
            throw command.wrongUsage("Choose one of " + names(connections) + " with --instrument.");
        }
        return instrument == null ? connections.get(0).name() : instrument;
    }

    private static String names(List<Connection> connections) {
        return connections.stream()
                .flatMap(one -> one.instruments().stream())
                .map(Instrument::name)
                .collect(Collectors.joining(", "));
    }

    boolean isAnyGiven() {
        return model != null || fields != null || !keys.isEmpty();
    }

    Driver driver(InstrumentModel chosen) {
        SettingsTable table =
                TomlFile.parse(keys.stream().map(DriverOptions::asToml).collect(Collectors.joining("\n")), ORIGIN);
        table.put("model", chosen.id(), table.place());
        if (fields != null) {
            table.put("fields", fields, new Place(Path.of("--fields"), 0));
        }
        Driver driver = Drivers.of(table);
        // A model without such a list has always let it pass.
        if (fields != null) {
            table.ignore("fields");
        }
        table.refuseUnknownKeys();
        return driver;
    }

    // A shell takes the quotes off, so a value that is not TOML by itself is text.
    private static String asToml(String setting) {
        int equals = setting.indexOf('=');
        if (equals < 1) {
            throw new InputException(ORIGIN, "\"" + setting + "\" is not KEY=VALUE, such as variant=rs.");
        }
        String value = setting.substring(equals + 1).strip();
        boolean toml =
                value.matches("true|false|-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?|0x\\p{XDigit}+|\".*\"|'.*'|\\[.*]|\\{.*}");
        return toml ? setting : setting.substring(0, equals) + " = " + TomlText.quoted(value);
    }
}
