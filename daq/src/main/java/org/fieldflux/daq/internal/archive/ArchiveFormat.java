package org.fieldflux.daq.internal.archive;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/** The bytes of an archive file: a header, then records that each carry a mark and a checksum. */
enum ArchiveFormat {
    /** As a file is recorded. */
    PLAIN(1, 0xA55A),
    /** As it is kept, with most records inside compressed blocks. */
    PACKED(2, 0xA55B);

    static final int LONGEST_PAYLOAD = 0xFFFF;
    static final int BEFORE_PAYLOAD = Short.BYTES + Byte.BYTES + Short.BYTES + Long.BYTES;
    static final int OVERHEAD = BEFORE_PAYLOAD + Integer.BYTES;

    /** The type of a record that holds others. */
    static final int BLOCK = 255;

    /** Inside a block: the type, the length, and the time since the record before. */
    static final int BEFORE_PACKED_PAYLOAD = Byte.BYTES + Short.BYTES + Integer.BYTES;

    static final int LARGEST_BLOCK = 1 << 15;

    static final String MAGIC = "FFLUXRAW";
    static final int HEADER = MAGIC.length() + Short.BYTES;

    final int version;
    final short mark;

    ArchiveFormat(int version, int mark) {
        this.version = version;
        this.mark = (short) mark;
    }

    byte[] header() {
        return ByteBuffer.allocate(HEADER)
                .put(MAGIC.getBytes(US_ASCII))
                .putShort((short) version)
                .array();
    }

    ByteBuffer encode(int type, long time, ByteBuffer payload) {
        int length = payload.remaining();
        if (length > LONGEST_PAYLOAD) {
            throw new IllegalArgumentException("a payload of " + length + " bytes does not fit a record");
        }
        ByteBuffer record = ByteBuffer.allocate(OVERHEAD + length)
                .putShort(mark)
                .put((byte) type)
                .putShort((short) length)
                .putLong(time)
                .put(payload.duplicate());
        return record.putInt(checksum(record.array(), 0, record.position())).flip();
    }

    static int checksum(byte[] bytes, int from, int to) {
        CRC32 crc = new CRC32();
        crc.update(bytes, from, to - from);
        return (int) crc.getValue();
    }
}
