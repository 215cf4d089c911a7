package org.fieldflux.app.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.fieldflux.app.internal.settings.Project;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.driver.Decoder;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.daq.internal.driver.RecordSink;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.formats.internal.table.Csv;
import org.fieldflux.formats.internal.text.IoErrors;
import org.fieldflux.formats.internal.text.TextInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "decode",
        description = "Turn bytes captured from an instrument into CSV, one row a record.",
        footer = {
            "",
            "Examples:",
            "  fieldflux decode --model csat3b capture.txt",
            "  fieldflux decode --model young-81000 --set format=5BE capture.txt",
            "  fieldflux decode --station station.toml --instrument probe capture.txt"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class DecodeCommand extends TableCommand {

    // A byte-order mark and one character, which a binary capture hardly ever begins with.
    private static final Pattern MARKED_TEXT =
            Pattern.compile("(?s)\u00EF\u00BB\u00BF.*|(\u00FF\u00FE|\u00FE\u00FF.)?([\\x01-\\x7F]\0){6}.*");
    private static final int HEAD = 16;

    @Mixin
    DriverOptions options;

    @Option(
            names = "--station",
            paramLabel = "STATION.toml",
            description = "Take the model and its settings from this file.")
    @Nullable
    Path station;

    @Option(names = "--instrument", paramLabel = "NAME", description = "Its name in that file, if there are several.")
    @Nullable
    String instrument;

    @Parameters(paramLabel = "FILE", description = "The captured bytes.")
    Path file;

    @Override
    boolean write(Writer table) throws IOException {
        InstrumentModel model = options.model;
        if (station != null && !options.isAnyGiven()) {
            List<Connection> connections = Project.read(station, null).live().connections();
            String name = DriverOptions.chosen(connections, instrument, this);
            Connection connection = DriverOptions.carrier(connections, name, station);
            return decode(connection.name(), connection.driver(), DecodedColumns.of(connection, name), table);
        }
        if (model == null || station != null || instrument != null) {
            throw wrongUsage("Give either --model, or --station with --instrument.");
        }
        Driver driver = options.driver(model);
        return decode(model.id(), driver, DecodedColumns.of(model, driver), table);
    }

    private boolean decode(String what, Driver driver, DecodedColumns columns, Writer table) throws IOException {
        Decoder decoder = driver.newDecoder();
        Rows rows = new Rows(columns, table);
        try (InputStream in = open()) {
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                rows.feed(decoder, buffer, count);
            }
        } catch (IOException e) {
            throw IoErrors.unreadable(file, e);
        }
        decoder.finish(rows);
        if (rows.records == 0) {
            throw new InputException(
                    file,
                    "holds no " + what + " record. Check the model, and the baud rate it was captured at."
                            + rows.firstDamage);
        }
        table.flush();
        say(count(rows.records, "record") + ", " + count(rows.damaged, "damaged frame") + " skipped."
                + rows.firstDamage);
        return rows.damaged > 0;
    }

    // Windows shells and editors save a capture of text with a mark, or as UTF-16.
    private InputStream open() throws IOException {
        PushbackInputStream in = new PushbackInputStream(TextInput.unpacked(file), HEAD);
        try {
            byte[] head = in.readNBytes(HEAD);
            in.unread(head);
            return MARKED_TEXT.matcher(new String(head, ISO_8859_1)).matches() ? TextInput.normalised(in) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static final class Rows implements RecordSink {
        // So near to its place is a fault in a binary file told.
        private static final int LONGEST_PIECE = 64;

        private final DecodedColumns columns;
        private final CsvWriter csv;
        private long line = 1;
        private long bytes;
        private boolean binary;
        private byte previous;
        private long records;
        private long damaged;
        private String firstDamage = "";

        Rows(DecodedColumns columns, Writer table) {
            this.columns = columns;
            csv = Csv.writer(table);
        }

        // A line at a time, so that a fault can be placed on its line.
        void feed(Decoder decoder, byte[] buffer, int count) {
            int from = 0;
            for (int i = 0; i < count; i++) {
                byte b = buffer[i];
                binary |= b < 0 && bytes < LONGEST_PIECE;
                if (b == '\n' || b == '\r' || i + 1 == count || i + 1 - from == LONGEST_PIECE) {
                    bytes += i + 1 - from;
                    decoder.accept(ByteBuffer.wrap(buffer, from, i + 1 - from), this);
                    line += b == '\r' || (b == '\n' && previous != '\r') ? 1 : 0;
                    from = i + 1;
                }
                previous = b;
            }
        }

        @Override
        public void record(double[] values) {
            if (records++ == 0) {
                csv.writeRecord(columns.names());
            }
            csv.writeRecord(columns.cells(values));
        }

        @Override
        public void damaged(String cause) {
            if (damaged++ == 0) {
                firstDamage = " The first damaged frame is " + (binary ? "before byte " + bytes : "on line " + line)
                        + ": " + cause + ".";
            }
        }
    }
}
