package org.fieldflux.testkit;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import org.jspecify.annotations.Nullable;

/** Until it is closed, a process cannot write past a size in any file. Unlike a real full disk, it needs no root. */
public final class FullDisk implements AutoCloseable {

    private static final int RLIMIT_FSIZE = 1;

    private final Libc libc;
    private final int pid;
    private final long[] before = new long[2];

    /** A write that crosses this size is cut short there, and fails. */
    public FullDisk(long pid, long bytes) {
        Needs.require(Platform.isLinux(), "file size limits are set up for Linux only");
        libc = Native.load("c", Libc.class);
        this.pid = (int) pid;
        check(libc.prlimit64(this.pid, RLIMIT_FSIZE, null, before));
        check(libc.prlimit64(this.pid, RLIMIT_FSIZE, new long[] {bytes, before[1]}, null));
    }

    @Override
    public void close() {
        check(libc.prlimit64(pid, RLIMIT_FSIZE, before, null));
    }

    private static void check(int result) {
        if (result != 0) {
            throw new IllegalStateException("prlimit failed, errno " + Native.getLastError());
        }
    }

    private interface Libc extends Library {
        int prlimit64(int pid, int resource, long @Nullable [] limit, long @Nullable [] old);
    }
}
