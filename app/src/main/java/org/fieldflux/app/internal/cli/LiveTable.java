package org.fieldflux.app.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.driver.Decoder;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.daq.internal.driver.RecordSink;
import org.fieldflux.daq.internal.port.Port;
import org.fieldflux.formats.internal.table.Csv;

/** Writes an instrument's records as they come: all of them, or each second the latest. */
final class LiveTable implements RecordSink {

    private static final double SECOND = 1e9;
    private static final double PATIENCE = 5;

    private final Driver driver;
    private final DecodedColumns columns;
    private final Writer out;
    private final Consumer<String> say;
    private final CsvWriter csv;
    private final List<double[]> waiting = new ArrayList<>();
    private long bytes;
    private long records;
    private long rows;
    private long damaged;
    private String lastDamage = "";

    LiveTable(Driver driver, DecodedColumns columns, Writer out, Consumer<String> say) {
        this.driver = driver;
        this.columns = columns;
        this.out = out;
        this.say = say;
        csv = Csv.writer(out);
    }

    /**
     * Follows the port for so many seconds, and returns false if no record came.
     *
     * @param pollInterval s
     */
    boolean follow(Port port, double seconds, boolean all, double pollInterval, ZoneOffset clock) throws IOException {
        Decoder decoder = driver.newDecoder();
        byte[] buffer = new byte[4096];
        long start = System.nanoTime();
        double nextPoll = 0;
        double nextRow = 0;
        double nextComplaint = PATIENCE + pollInterval;
        for (double time = 0; time < seconds; time = (System.nanoTime() - start) / SECOND) {
            if (driver.poll().isPresent() && time >= nextPoll) {
                port.output().write(driver.poll().get().getBytes(ISO_8859_1));
                nextPoll = time + pollInterval;
            }
            int count = port.read(buffer);
            bytes += count;
            decoder.accept(ByteBuffer.wrap(buffer, 0, count), this);
            if (!waiting.isEmpty() && (all || time >= nextRow)) {
                write(all ? waiting : List.of(latest()), clock);
                nextRow = Math.floor(time) + 1;
            }
            if (records == 0 && time > nextComplaint) {
                say.accept("So far " + trouble());
                nextComplaint = Double.POSITIVE_INFINITY;
            }
        }
        if (!waiting.isEmpty()) {
            write(List.of(latest()), clock);
        }
        return records > 0;
    }

    /** Why there are no records. */
    String trouble() {
        return bytes == 0
                ? "nothing arrives. Check the instrument's power, cable and output settings."
                : "bytes arrive, but none is a record. Check the model and the baud rate." + damage();
    }

    String summary() {
        return Subcommand.count(records, "record") + ", " + Subcommand.count(damaged, "damaged frame") + " skipped."
                + damage();
    }

    private String damage() {
        return damaged == 0 ? "" : " The last damaged frame: " + lastDamage + ".";
    }

    // A receiver spreads one fix over several sentences.
    private double[] latest() {
        double[] latest = waiting.get(waiting.size() - 1).clone();
        for (int back = waiting.size() - 2; back >= 0 && driver.quantities().contains(Quantity.UTC); back--) {
            double[] earlier = waiting.get(back);
            Arrays.setAll(latest, i -> Double.isNaN(latest[i]) ? earlier[i] : latest[i]);
        }
        return latest;
    }

    private void write(List<double[]> shown, ZoneOffset clock) throws IOException {
        String now = Csv.time(Micros.of(Instant.now()), clock);
        for (double[] record : shown) {
            if (rows++ == 0) {
                csv.writeRecord(Stream.concat(Stream.of("time"), columns.names().stream())
                        .toList());
            }
            csv.writeRecord(Stream.concat(Stream.of(now), columns.cells(record).stream())
                    .toList());
        }
        out.flush();
        waiting.clear();
    }

    @Override
    public void record(double[] values) {
        records++;
        waiting.add(values);
    }

    @Override
    public void damaged(String cause) {
        damaged++;
        lastDamage = cause;
    }

    // An instrument's bytes must not steer the terminal.
    @Override
    public void identity(String text) {
        say.accept("The instrument says: " + text.replaceAll("[\\p{Cc}&&[^\n\t]]", ""));
    }
}
