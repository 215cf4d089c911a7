package org.fieldflux.daq.internal.archive;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.Inflater;

/** Reads every whole record of one archive file, whatever lies between them, in a fixed amount of memory. */
final class RecordScanner implements Closeable {

    /** Twice the longest record. */
    static final int WINDOW = 2 * (ArchiveFormat.OVERHEAD + ArchiveFormat.LONGEST_PAYLOAD);

    private final FileChannel channel;
    private final ByteBuffer window;
    private byte[] unpacked = {};
    private final Inflater inflater = new Inflater(true);
    // Where in the file the window begins.
    private long base;
    private boolean ended;

    /** Receives a file's content in order. */
    interface Sink {
        /** The payload is good during the call only. Returns whether to go on. */
        boolean record(int type, long time, ByteBuffer payload) throws IOException;

        void damage(long offset, long length) throws IOException;
    }

    RecordScanner(Path file) throws IOException {
        this(file, WINDOW);
    }

    /** A record longer than half the window may pass for damage. */
    RecordScanner(Path file, int windowBytes) throws IOException {
        channel = FileChannel.open(file);
        window = ByteBuffer.allocate(windowBytes).flip();
    }

    /** Hands over all records, but may pass over compressed ones outside this range of times. */
    void scan(long from, long to, Sink sink) throws IOException {
        int version = version();
        boolean known = version == ArchiveFormat.PLAIN.version || version == ArchiveFormat.PACKED.version;
        // A later format must change the record mark too; a version that stands before our own records is just damaged.
        if (version >= 0 && !known && payloadLength(ArchiveFormat.HEADER) < 0) {
            throw new IOException("it has archive format " + version + ", which needs a later fieldflux");
        }
        window.position(known ? ArchiveFormat.HEADER : 0);
        scanOn(from, to, sink);
    }

    /** As {@link #scan}, for the file's last records only; the first bytes may be reported as damage. */
    void scanEnd(Sink sink) throws IOException {
        base = Math.max(0, channel.size() - window.capacity());
        channel.position(base);
        scanOn(Long.MIN_VALUE, Long.MAX_VALUE, sink);
    }

    /** Some of the file's own bytes. */
    ByteBuffer bytes(long offset, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining() && channel.read(bytes, offset + bytes.position()) >= 0) {
            // A read may stop short.
        }
        return bytes.flip();
    }

    private int version() throws IOException {
        fill();
        boolean headed = window.limit() >= ArchiveFormat.HEADER
                && new String(window.array(), 0, ArchiveFormat.MAGIC.length(), US_ASCII).equals(ArchiveFormat.MAGIC);
        return headed ? Short.toUnsignedInt(window.getShort(ArchiveFormat.MAGIC.length())) : -1;
    }

    private void scanOn(long from, long to, Sink sink) throws IOException {
        long good = base + window.position();
        for (fill(); window.hasRemaining(); fill()) {
            int at = window.position();
            int length = payloadLength(at);
            if (length < 0) {
                window.position(at + 1);
                continue;
            }
            if (base + at > good) {
                sink.damage(good, base + at - good);
            }
            int type = Byte.toUnsignedInt(window.get(at + Short.BYTES));
            long time = window.getLong(at + ArchiveFormat.BEFORE_PAYLOAD - Long.BYTES);
            ByteBuffer payload = window.slice(at + ArchiveFormat.BEFORE_PAYLOAD, length);
            window.position(at + ArchiveFormat.OVERHEAD + length);
            good = base + window.position();
            boolean block = type == ArchiveFormat.BLOCK
                    && window.getShort(at) == ArchiveFormat.PACKED.mark
                    && length >= Integer.BYTES;
            if (block && (time > to || time + payload.getInt() < from)) {
                continue;
            }
            if (block && !isSound(inflate(payload))) {
                good = base + at;
            } else if (!(block ? unpack(time, sink) : sink.record(type, time, payload))) {
                return;
            }
        }
        if (base + window.position() > good) {
            sink.damage(good, base + window.position() - good);
        }
    }

    private void fill() throws IOException {
        if (!ended && window.remaining() < window.capacity() / 2) {
            base += window.position();
            window.compact();
            while (!ended && window.hasRemaining()) {
                ended = channel.read(window) < 0;
            }
            window.flip();
        }
    }

    // -1 unless a whole, sound record starts here.
    private int payloadLength(int at) {
        if (at + ArchiveFormat.OVERHEAD > window.limit()
                || (window.getShort(at) != ArchiveFormat.PLAIN.mark
                        && window.getShort(at) != ArchiveFormat.PACKED.mark)) {
            return -1;
        }
        int length = Short.toUnsignedInt(window.getShort(at + Short.BYTES + Byte.BYTES));
        int end = at + ArchiveFormat.BEFORE_PAYLOAD + length;
        return end + Integer.BYTES <= window.limit()
                        && window.getInt(end) == ArchiveFormat.checksum(window.array(), at, end)
                ? length
                : -1;
    }

    // The unpacked size, or -1.
    private int inflate(ByteBuffer deflated) {
        unpacked = unpacked.length > 0 ? unpacked : new byte[ArchiveFormat.LARGEST_BLOCK + 1];
        inflater.reset();
        inflater.setInput(deflated);
        try {
            int size = inflater.inflate(unpacked);
            return inflater.finished() ? size : -1;
        } catch (java.util.zip.DataFormatException e) {
            return -1;
        }
    }

    private boolean isSound(int size) {
        ByteBuffer block = ByteBuffer.wrap(unpacked);
        int at = 0;
        while (at + ArchiveFormat.BEFORE_PACKED_PAYLOAD <= size) {
            at += ArchiveFormat.BEFORE_PACKED_PAYLOAD + Short.toUnsignedInt(block.getShort(at + Byte.BYTES));
        }
        return at == size;
    }

    private boolean unpack(long first, Sink sink) throws IOException {
        ByteBuffer block = ByteBuffer.wrap(unpacked, 0, inflater.getTotalOut());
        long time = first;
        while (block.hasRemaining()) {
            int type = Byte.toUnsignedInt(block.get());
            int length = Short.toUnsignedInt(block.getShort());
            time += block.getInt();
            if (!sink.record(type, time, block.slice(block.position(), length))) {
                return false;
            }
            block.position(block.position() + length);
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        channel.close();
    }
}
