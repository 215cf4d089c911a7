package org.fieldflux.daq.internal.driver;

import java.nio.ByteBuffer;

/**
 * Reads one instrument's byte stream. The host owns the port, the clock and the archive. A decoder does no I/O, but
 * remembers a half-received frame, and must find its feet after noise or a start in mid-frame.
 */
public interface Decoder {

    /** Takes the next bytes, split anywhere, and reports each whole record or damaged frame. */
    void accept(ByteBuffer bytes, RecordSink sink);

    /** Reports and drops a half-received frame when the stream breaks off. A header that it has seen still holds. */
    void finish(RecordSink sink);
}
