package org.fieldflux.daq.internal.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.fieldflux.formats.internal.table.Durable;

/**
 * Writes a compressed archive file under a temporary name. Each block is compressed on its own, so damage to one costs
 * no other.
 */
final class PackedFile implements Closeable {

    static final String PARTIAL = ".part";

    // Level 4 packs instrument text within 5 % of level 6, in half the time.
    private static final int LEVEL = 4;

    private final Path partial;
    private final FileChannel channel;
    private final Deflater deflater = new Deflater(LEVEL, true);
    private final ByteBuffer block = ByteBuffer.allocate(ArchiveFormat.LARGEST_BLOCK);
    private final ByteBuffer deflated = ByteBuffer.allocate(ArchiveFormat.LONGEST_PAYLOAD);
    private final Digest written = new Digest();
    private long first;
    private long latest;

    /** Only the holder of the archive's lock writes, and one file at a time in a folder. */
    PackedFile(Path folder) throws IOException {
        partial = Durable.createFolders(folder).resolve(PARTIAL);
        channel = FileChannel.open(
                partial, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE);
        try {
            write(ByteBuffer.wrap(ArchiveFormat.PACKED.header()));
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    void add(int type, long time, ByteBuffer payload) throws IOException {
        written.record(type, time, payload.duplicate());
        Entry.Type known = Entry.Type.of(type);
        int size = ArchiveFormat.BEFORE_PACKED_PAYLOAD + payload.remaining();
        // Standing records are read even where the blocks around them are passed over.
        boolean alone = size > block.capacity() || (known != null && known.isStanding());
        if (alone || size > block.remaining() || time < latest || time - first > Integer.MAX_VALUE) {
            endBlock();
        }
        if (alone) {
            write(ArchiveFormat.PACKED.encode(type, time, payload));
            return;
        }
        if (block.position() == 0) {
            first = time;
            latest = time;
        }
        block.put((byte) type)
                .putShort((short) payload.remaining())
                .putInt((int) (time - latest))
                .put(payload.duplicate());
        latest = time;
    }

    /** Carries damaged bytes over as they are, so that they are neither lost nor hidden. */
    void addDamage(RecordScanner source, long offset, long length) throws IOException {
        endBlock();
        for (long done = 0; done < length; done += ArchiveFormat.LARGEST_BLOCK) {
            write(source.bytes(offset + done, (int) Math.min(ArchiveFormat.LARGEST_BLOCK, length - done)));
        }
    }

    /** Syncs the file, checks that it reads back as it was given, and returns where it lies. */
    Path finish() throws IOException {
        endBlock();
        channel.force(true);
        channel.close();
        Digest read = new Digest();
        try (RecordScanner scanner = new RecordScanner(partial)) {
            scanner.scan(Long.MIN_VALUE, Long.MAX_VALUE, read);
        }
        if (read.crc.getValue() != written.crc.getValue()) {
            throw new IOException(partial + " does not read back as it was written. Check the disk");
        }
        return partial;
    }

    private void endBlock() throws IOException {
        if (block.position() > 0) {
            deflater.reset();
            deflater.setInput(block.flip());
            deflater.finish();
            deflated.clear().putInt((int) (latest - first));
            while (!deflater.finished()) {
                deflater.deflate(deflated);
            }
            write(ArchiveFormat.PACKED.encode(ArchiveFormat.BLOCK, first, deflated.flip()));
            block.clear();
        }
    }

    private void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    @Override
    public void close() throws IOException {
        deflater.end();
        channel.close();
        Files.deleteIfExists(partial);
    }

    private static final class Digest implements RecordScanner.Sink {
        private final CRC32 crc = new CRC32();
        private final ByteBuffer head = ByteBuffer.allocate(2 * Integer.BYTES + Long.BYTES);

        @Override
        public boolean record(int type, long time, ByteBuffer payload) {
            crc.update(head.clear()
                    .putInt(type)
                    .putInt(payload.remaining())
                    .putLong(time)
                    .flip());
            crc.update(payload);
            return true;
        }

        @Override
        public void damage(long offset, long length) {
            // Only what the source had already; any other shows as a missing record.
        }
    }
}
