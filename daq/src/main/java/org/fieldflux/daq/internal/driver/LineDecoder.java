package org.fieldflux.daq.internal.driver;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Cuts a stream at CR or LF, and tells banners and answers from damaged records. */
abstract class LineDecoder implements Decoder {

    private final Frame line = new Frame();
    private final Remarks remarks = new Remarks();

    /** Reports what a line holds and returns null, or returns why it cannot be read. */
    abstract @Nullable String read(Frame line, RecordSink sink);

    /** Whether the last line would show by itself if it were cut, so that it needs no line end. */
    boolean provesItself(Frame last) {
        return false;
    }

    /** Whether a line that cannot be read is a banner or an answer. */
    boolean isRemark(Frame unread) {
        return Remarks.isWordy(unread);
    }

    @Override
    public final void accept(ByteBuffer bytes, RecordSink sink) {
        while (bytes.hasRemaining()) {
            byte b = bytes.get();
            if (Bytes.isLineEnd(b)) {
                endLine(true, sink);
            } else if (b != 0 || line.length() > 0) {
                line.add(b);
            }
        }
    }

    @Override
    public void finish(RecordSink sink) {
        endLine(provesItself(line), sink);
        remarks.tell(sink);
    }

    private void endLine(boolean whole, RecordSink sink) {
        if (!line.isBlank(line.length())) {
            line.stripTrailingBlanks();
            String cause = whole ? read(line, sink) : "it has no line end, so it may be cut short";
            if (cause == null) {
                remarks.tell(sink);
            } else if (!(isRemark(line) && remarks.add(line.text()))) {
                sink.damaged(cause);
            }
        }
        line.clear();
    }
}
