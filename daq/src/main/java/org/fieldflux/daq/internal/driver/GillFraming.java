package org.fieldflux.daq.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiConsumer;

/** Gill's text framing: STX, fields that each end in a comma, ETX, and the XOR of what lies between in hex. */
final class GillFraming implements Decoder {

    private static final byte STX = 2;
    private static final byte ETX = 3;
    private static final int CHECKSUM_DIGITS = 2;

    private final BiConsumer<List<String>, RecordSink> reader;
    private final Frame frame = new Frame();
    private final Frame between = new Frame();
    private final Remarks remarks = new Remarks();
    private State state = State.BETWEEN;

    private enum State {
        BETWEEN,
        INSIDE,
        // After a fault, until the next frame or line begins; this keeps one fault from being counted twice.
        SKIPPING
    }

    GillFraming(BiConsumer<List<String>, RecordSink> reader) {
        this.reader = reader;
    }

    @Override
    public void accept(ByteBuffer bytes, RecordSink sink) {
        while (bytes.hasRemaining()) {
            byte b = bytes.get();
            if (b == STX || b == '\r' || b == '\n') {
                endFrame(sink);
                state = b == STX ? State.INSIDE : State.BETWEEN;
            } else if (state == State.INSIDE) {
                frame.add(b);
                int end = frame.length() - CHECKSUM_DIGITS - 1;
                if (end >= 0 && frame.bytes[end] == ETX) {
                    check(end, sink);
                }
            } else if (state == State.BETWEEN && b == ETX) {
                sink.damaged("its start is missing");
                between.clear();
                state = State.SKIPPING;
            } else if (state == State.BETWEEN) {
                between.add(b);
            }
        }
    }

    @Override
    public void finish(RecordSink sink) {
        endFrame(sink);
        remarks.tell(sink);
    }

    private void endFrame(RecordSink sink) {
        // Text between frames is the power-up banner, or an answer.
        if (between.length() > 0 && between.isText(between.length())) {
            remarks.add(between.text());
        }
        between.clear();
        if (state == State.INSIDE) {
            sink.damaged("it is cut short");
        }
        frame.clear();
        state = State.BETWEEN;
    }

    private void check(int end, RecordSink sink) {
        int checksum = Bytes.xor(frame.bytes, 0, end);
        if (!frame.overflowed() && frame.holds(",", end - 1) && checksum == frame.hex(end + 1, frame.length())) {
            remarks.tell(sink);
            reader.accept(List.of(new String(frame.bytes, 0, end - 1, ISO_8859_1).split(",", -1)), sink);
            state = State.BETWEEN;
        } else {
            sink.damaged("its checksum is wrong");
            state = State.SKIPPING;
        }
    }
}
