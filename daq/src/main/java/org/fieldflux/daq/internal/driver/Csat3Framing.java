package org.fieldflux.daq.internal.driver;

import java.nio.ByteBuffer;

/**
 * Finds a CSAT3's records, which have no checksum. With a sync word, a record must lie exactly between two of them.
 * Without, only the counter shows where records begin.
 */
final class Csat3Framing implements Decoder {

    static final int BARE = 10;
    static final int WITH_SYNC = 12;
    static final int WITH_ANALOGUE = 14;

    // Other bytes count up this often in a row too seldom to matter.
    private static final int BARE_RUN = 8;
    private static final int LONGEST_GAP = 2048;

    // In mm/s. A greater leap, some 3 K, has the framing checked afresh.
    private static final int LIKELY_SOUND_STEP = 2000;

    private final Frame pending = new Frame();
    private final Remarks remarks = new Remarks();

    // Of the records, once the stream is found; 0 while it is searched for.
    private int length;
    private int lastLength;
    private int skipped;
    private int lastStatus;
    private int lastSound;

    @Override
    public void accept(ByteBuffer bytes, RecordSink sink) {
        while (bytes.hasRemaining()) {
            pending.add(bytes.get());
            if (pending.length() >= length) {
                scan(false, sink);
            }
        }
    }

    @Override
    public void finish(RecordSink sink) {
        scan(true, sink);
        dropGap(pending.length(), sink);
        length = 0;
        lastLength = 0;
        skipped = 0;
    }

    private void scan(boolean ended, RecordSink sink) {
        while (pending.length() - skipped >= Math.max(BARE, length)) {
            if (length > 0 && !continues()) {
                length = 0;
            }
            if (length > 0) {
                take(sink);
                continue;
            }
            length = lengthAt(skipped);
            if (length > 0) {
                // After lost bytes the counter is in place again before the words ahead of it are.
                boolean doubtful = length == BARE && skipped > 0 && lastLength > 0 && !followsAnswer(skipped);
                lastLength = length;
                dropGap(skipped + (doubtful ? BARE : 0), sink);
                skipped = 0;
                take(sink);
            } else if (!ended && pending.length() - skipped < BARE_RUN * BARE) {
                return;
            } else if (++skipped == LONGEST_GAP) {
                dropGap(skipped - 2, sink);
                skipped = 2;
            }
        }
    }

    private boolean continues() {
        if (length != BARE) {
            return Bytes.syncEndsAt(pending.bytes, length);
        }
        // A change of flags or ranges may be a lost byte, so it too has the framing checked.
        boolean steady = status(0) >> 6 == lastStatus >> 6;
        return Csat3.isVoid(status(0))
                || (steady && countsOn(lastStatus, status(0)) && Math.abs(sound() - lastSound) < LIKELY_SOUND_STEP);
    }

    /** The length of the records that start here, or 0. */
    private int lengthAt(int start) {
        int available = pending.length() - start;
        boolean boundary = start == 0
                || (start == 1
                        ? lastLength == 0 && pending.bytes[0] == (byte) 0xAA
                        : Bytes.syncEndsAt(pending.bytes, start) || followsAnswer(start));
        for (int size = WITH_SYNC; boundary && size <= WITH_ANALOGUE && 2 * size <= available; size += 2) {
            int first = status(start);
            int second = status(start + size);
            if (Bytes.syncEndsAt(pending.bytes, start + size)
                    && Bytes.syncEndsAt(pending.bytes, start + 2 * size)
                    && (countsOn(first, second) || Csat3.isVoid(first) || Csat3.isVoid(second))) {
                return size;
            }
        }
        boolean counts = available >= BARE_RUN * BARE;
        for (int i = 1; counts && i < BARE_RUN; i++) {
            counts = countsOn(status(start + (i - 1) * BARE), status(start + i * BARE));
        }
        return counts ? BARE : 0;
    }

    private boolean followsAnswer(int start) {
        return start > BARE && pending.isText(start);
    }

    private void take(RecordSink sink) {
        lastStatus = status(0);
        lastSound = sound();
        sink.record(Csat3.values(pending.bytes, 0, length));
        pending.keepLast(pending.length() - length);
    }

    private void dropGap(int size, RecordSink sink) {
        if (followsAnswer(size)) {
            pending.text().substring(0, size).lines().forEach(remarks::add);
            remarks.tell(sink);
        } else if (size > 0) {
            long frames = lastLength == 0 ? 1 : Math.max(1, Math.round((double) size / lastLength));
            for (long i = 0; i < frames; i++) {
                sink.damaged("it is cut short, or has bytes too many");
            }
        }
        pending.keepLast(pending.length() - size);
    }

    private int status(int start) {
        return Bytes.littleEndian(pending.bytes, start + 8);
    }

    private int sound() {
        return (short) Bytes.littleEndian(pending.bytes, 6);
    }

    private static boolean countsOn(int status, int next) {
        return ((next - status) & 0x3F) == 1;
    }
}
