package org.fieldflux.daq.internal.driver;

import java.nio.ByteBuffer;

/** Reads an instrument that sends binary frames or lines of text, whichever comes. */
final class TwoForms implements Decoder {

    private static final int LONGEST_GAP = 2048;
    private static final int LONGEST_FRAME = 64;

    private final BinaryForm binary;
    private final Decoder text;
    private final int shortestLine;
    private final Frame pending = new Frame();
    private int textRun;
    private int frameLength = LONGEST_GAP;

    /** So many characters in a row before a line end mark text; binary frames must hardly ever hold as many. */
    TwoForms(BinaryForm binary, Decoder text, int shortestLine) {
        this.binary = binary;
        this.text = text;
        this.shortestLine = shortestLine;
    }

    @Override
    public void accept(ByteBuffer bytes, RecordSink sink) {
        while (bytes.hasRemaining()) {
            byte b = bytes.get();
            pending.add(b);
            int end = pending.length();
            int length = binary.lengthEndingAt(pending.bytes, 0, end);
            if (length > 0) {
                frameLength = length;
                readGap(end - length, sink);
                binary.read(pending.bytes, end - length, length, sink);
                pending.clear();
            } else if (textRun >= shortestLine && Bytes.isLineEnd(b) && !binary.isBegun(pending.bytes, 0, end)) {
                text.accept(ByteBuffer.wrap(pending.bytes, 0, end), sink);
                pending.clear();
            } else if (end == LONGEST_GAP) {
                readGap(end - LONGEST_FRAME, sink);
                pending.keepLast(LONGEST_FRAME);
            }
            textRun = length == 0 && Bytes.isText(b) ? textRun + 1 : 0;
        }
    }

    @Override
    public void finish(RecordSink sink) {
        readGap(pending.length(), sink);
        pending.clear();
        textRun = 0;
        text.finish(sink);
    }

    // A form that has only now learnt its layout finds here the frames that came before.
    private void readGap(int end, RecordSink sink) {
        if (pending.isText(end)) {
            text.accept(ByteBuffer.wrap(pending.bytes, 0, end), sink);
            text.finish(sink);
            return;
        }
        int from = 0;
        for (int to = 1; to <= end; to++) {
            int length = binary.lengthEndingAt(pending.bytes, from, to);
            if (length > 0) {
                reportDamage(to - length - from, sink);
                binary.read(pending.bytes, to - length, length, sink);
                from = to;
            }
        }
        reportDamage(end - from, sink);
        text.finish(sink);
    }

    private void reportDamage(int bytes, RecordSink sink) {
        long frames = bytes == 0 ? 0 : Math.max(1, Math.round((double) bytes / frameLength));
        for (long i = 0; i < frames; i++) {
            sink.damaged("it is cut short, or its checksum is wrong");
        }
    }
}
