package org.fieldflux.daq.internal.clock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.OptionalLong;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.formats.internal.text.Decimals;

/** This computer's clocks. Only Linux tells its uptime and its boots apart. */
public final class SystemClock implements HostClock {

    private final InstantSource wall = InstantSource.system();

    @Override
    public long wall() {
        return Micros.of(wall.instant());
    }

    @Override
    public long steady() {
        return System.nanoTime() / 1000;
    }

    @Override
    public OptionalLong uptime() {
        double seconds = Decimals.parse(firstWord("/proc/uptime"), false);
        return Double.isFinite(seconds)
                ? OptionalLong.of(Math.round(seconds * Micros.PER_SECOND))
                : OptionalLong.empty();
    }

    @Override
    public String boot() {
        return firstWord("/proc/sys/kernel/random/boot_id");
    }

    private static String firstWord(String file) {
        try {
            return Files.readString(Path.of(file)).strip().split(" ", 2)[0];
        } catch (IOException e) {
            return "";
        }
    }
}
