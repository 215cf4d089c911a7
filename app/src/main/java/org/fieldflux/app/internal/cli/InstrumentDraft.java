package org.fieldflux.app.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.detection.Finding;
import org.fieldflux.daq.internal.port.PortAddress;
import org.fieldflux.daq.internal.port.SerialAddress;
import org.fieldflux.daq.internal.port.SerialFormat;
import org.fieldflux.formats.internal.settings.TomlText;
import org.fieldflux.formats.internal.text.Decimals;

/** Words what `monitor` has found, and the [[instrument]] table that would record it. */
final class InstrumentDraft {

    private InstrumentDraft() {}

    static String of(Finding finding, PortAddress address) {
        InstrumentModel model = finding.model().orElse(InstrumentModel.TEXT);
        boolean serial = address instanceof SerialAddress;
        List<String> lines = new ArrayList<>();
        lines.add("Found " + (finding.model().isPresent() ? model.id() : "lines of text that no driver knows")
                + (address instanceof SerialAddress found ? " at " + found.baud() + " baud, " + found.format() : "")
                + ". For a station file:");
        lines.add("");
        lines.add("[[instrument]]");
        lines.add("name = " + TomlText.quoted(name(model)));
        lines.add("model = " + TomlText.quoted(model.id()));
        lines.add("port = " + TomlText.quoted(address.toString()));
        if (serial) {
            lines.add("baud = " + finding.baud());
        }
        if (address instanceof SerialAddress found && !found.format().equals(SerialFormat.USUAL)) {
            lines.add("serial_format = " + TomlText.quoted(found.format().toString()));
        }
        if (model != InstrumentModel.NMEA) {
            lines.add(
                    Double.isNaN(finding.rate())
                            ? "# rate =      # records a second; too few came to tell"
                            : "rate = " + Decimals.format(finding.rate(), 3)
                                    + "     # as measured; check it against the instrument's setting");
        }
        if (model.kind() != InstrumentModel.Kind.SLOW) {
            lines.add("# height =    # m above the ground; required");
        }
        if (finding.model().isEmpty()) {
            lines.add("# Describe these lines with separator or pattern, and fields:");
            finding.lines().forEach(line -> lines.add("#   " + line));
        }
        lines.add("");
        return String.join("\n", lines);
    }

    private static String name(InstrumentModel model) {
        return switch (model.kind()) {
            case SONIC -> "sonic";
            case OPEN_PATH, CLOSED_PATH -> model == InstrumentModel.LI_7700 ? "ch4" : "irga";
            case SLOW -> model == InstrumentModel.NMEA ? "gps" : model == InstrumentModel.TEXT ? "probe" : "profile";
        };
    }
}
