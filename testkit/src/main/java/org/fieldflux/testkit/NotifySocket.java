package org.fieldflux.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A Unix datagram socket that stands in for a service manager's. The test is skipped without systemd-notify. */
public final class NotifySocket implements AutoCloseable {

    private static final short AF_UNIX = 1;
    private static final int SOCK_DGRAM = 2;
    private static final int MSG_DONTWAIT = 0x40;

    private final Libc libc;
    private final int socket;
    private final Path path;
    private final List<String> messages = new ArrayList<>();

    public NotifySocket(Path path) {
        Needs.require(Platform.isLinux(), "Unix datagram sockets are set up for Linux only");
        Needs.tool("systemd-notify");
        this.path = path;
        libc = Native.load("c", Libc.class);
        socket = libc.socket(AF_UNIX, SOCK_DGRAM, 0);
        // A struct sockaddr_un.
        ByteBuffer address = ByteBuffer.allocate(110).order(ByteOrder.nativeOrder());
        address.putShort(AF_UNIX).put(path.toString().getBytes(UTF_8));
        if (libc.bind(socket, address.array(), address.capacity()) != 0) {
            throw new IllegalStateException("cannot bind " + path + ", errno " + Native.getLastError());
        }
    }

    /** What a service manager would give its service. */
    public Map<String, String> environment(Duration watchdog) {
        return Map.of(
                "NOTIFY_SOCKET", path.toString(),
                "WATCHDOG_USEC", String.valueOf(watchdog.toNanos() / 1000),
                "PATH", Needs.tool("systemd-notify").getParent() + File.pathSeparator + System.getenv("PATH"));
    }

    /** All that has arrived, without the barriers by which a sender waits to be heard. */
    public List<String> messages() {
        byte[] buffer = new byte[512];
        int count;
        while ((count = libc.recv(socket, buffer, new NativeLong(buffer.length), MSG_DONTWAIT)
                        .intValue())
                > 0) {
            messages.add(new String(buffer, 0, count, UTF_8));
        }
        messages.removeIf(message -> message.startsWith("BARRIER"));
        return List.copyOf(messages);
    }

    @Override
    public void close() {
        libc.close(socket);
    }

    private interface Libc extends Library {
        int socket(int domain, int type, int protocol);

        int bind(int socket, byte[] address, int length);

        NativeLong recv(int socket, byte[] buffer, NativeLong length, int flags);

        int close(int descriptor);
    }
}
