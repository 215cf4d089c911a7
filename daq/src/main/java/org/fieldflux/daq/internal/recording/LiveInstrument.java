package org.fieldflux.daq.internal.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.daq.internal.archive.Entry;
import org.fieldflux.daq.internal.driver.Decoder;
import org.fieldflux.daq.internal.driver.RecordSink;

/**
 * Decodes one instrument as its bytes arrive, for display and one-second means, and archives what its decoder wants
 * kept. Fluxes never come this way.
 */
public final class LiveInstrument {

    // Some ten seconds of a busy port. Beyond that the view loses entries; the archive does not.
    private static final int MOST_WAITING = 4096;

    private final Connection connection;
    private final EntryLog log;

    private final List<Quantity> quantities;
    private final BlockingQueue<Entry> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
    private final Decoder decoder;
    private final Sink sink = new Sink();

    /** A record and its arrival (Unix µs). Its values are in SI and in the order of the driver's quantities. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    public record Sample(long arrival, double[] values) {}

    /** Counts since the start, and the cause of the latest damage. */
    public record Tally(long records, long damaged, String lastDamage) {}

    LiveInstrument(Connection connection, EntryLog log) {
        this.connection = connection;
        this.log = log;

        quantities = connection.driver().quantities();
        decoder = connection.driver().newDecoder();
    }

    public Connection connection() {
        return connection;
    }

    public List<Quantity> quantities() {
        return quantities;
    }

    /** Takes the context of an earlier run, before anything is drained. */
    void resume(Entry context) {
        sink.context = new byte[context.payload().remaining()];
        context.payload().duplicate().get(sink.context);
        decoder.accept(context.payload().duplicate(), sink);
    }

    /** Takes an entry from the port's thread, without ever waiting. */
    void offer(Entry entry) {
        waiting.offer(entry);
    }

    /** Decodes what has arrived since the last call. For one thread, as is {@link #tally}. */
    public List<Sample> drain() {

        sink.samples = new ArrayList<>();
        for (Entry entry = waiting.poll(); entry != null; entry = waiting.poll()) {
            sink.arrival = entry.time();
            if (entry.type() == Entry.Type.DATA) {
                decoder.accept(entry.payload().duplicate(), sink);
            } else {
                decoder.finish(sink);
            }
        }
        return sink.samples;
    }

    public Tally tally() {
        return new Tally(sink.records, sink.damaged, sink.lastDamage);
    }

    private final class Sink implements RecordSink {
        private List<Sample> samples = new ArrayList<>();
        private long arrival;
        private long records;
        private long damaged;
        private String lastDamage = "";
        private byte[] context = {};
        private String identity = "";

        @Override
        public void record(double[] values) {
            records++;
            samples.add(new Sample(arrival, values));
        }

        @Override
        public void damaged(String cause) {
            damaged++;
            lastDamage = cause;
        }

        @Override
        public void context(byte[] frames) {
            if (!Arrays.equals(frames, context) && frames.length <= Entry.LONGEST_PAYLOAD) {
                context = frames.clone();
                log.add(Entry.Type.CONTEXT, context);
            }
        }

        @Override
        public void identity(String text) {
            if (!text.equals(identity)) {
                identity = text;
                log.add(Entry.Type.IDENTITY, text);
            }
        }
    }
}
