package org.fieldflux.daq.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.List;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** A satellite receiver's NMEA 0183 sentences. GGA, RMC, GLL and ZDA give a record each; the rest are passed over. */
final class Nmea extends ScriptedDriver {

    Nmea(SettingsTable settings) {
        super(settings, Script.NONE);
    }

    @Override
    public List<Quantity> quantities() {
        return NmeaSentences.QUANTITIES;
    }

    @Override
    public Decoder newDecoder() {
        return new Framing();
    }

    // The delay differs between receivers and sentences.
    @Override
    Traits traits() {
        return new Traits(Counting.NONE, 0, 4800, 40);
    }

    @Override
    public boolean isRegular() {
        return false;
    }

    /** A dollar, the fields, a star, and their XOR in two hex digits. */
    private static final class Framing implements Decoder {
        private final Frame frame = new Frame();
        private final NmeaSentences sentences = new NmeaSentences();

        @Override
        public void accept(ByteBuffer bytes, RecordSink sink) {
            while (bytes.hasRemaining()) {
                byte b = bytes.get();
                if (b == '$' || Bytes.isLineEnd(b)) {
                    drop(sink);
                }
                if (!Bytes.isLineEnd(b) && (b != 0 || frame.length() > 0)) {
                    frame.add(b);
                }
                int star = frame.length() - 3;
                if (star > 0
                        && frame.bytes[star] == '*'
                        && frame.bytes[0] == '$'
                        && frame.hex(star + 1, frame.length()) == Bytes.xor(frame.bytes, 1, star)) {
                    sentences.read(new String(frame.bytes, 1, star - 1, ISO_8859_1), sink);
                    frame.clear();
                }
            }
        }

        @Override
        public void finish(RecordSink sink) {
            drop(sink);
            sentences.forget(sink);
        }

        private void drop(RecordSink sink) {
            if (!frame.isBlank(frame.length())) {
                sink.damaged("it is cut short, or its checksum is wrong");
            }
            frame.clear();
        }
    }
}
