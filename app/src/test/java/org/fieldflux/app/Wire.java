package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.archive.Appender;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.archive.ArchiveLock;
import org.fieldflux.daq.internal.archive.Entry;

/** Writes an instrument's frames as its manual lays them out, and archives them at 10 Hz from noon on. */
final class Wire {

    static final Instant NOON = Instant.parse("2024-06-01T12:00:00Z");

    private Wire() {}

    /** Each frame arrives so long (s) after its sample was taken. */
    static void archive(Path directory, String instrument, double delay, IntFunction<String> frame) throws IOException {
        Deque<Entry> entries = new ArrayDeque<>();
        for (int i = 0; i < Air.SAMPLES; i++) {
            long arrival = Micros.of(NOON) + 100_000L * (i + 1) + Math.round(1e6 * delay);
            entries.add(new Entry(Entry.Type.DATA, arrival, ISO_8859_1.encode(frame.apply(i))));
        }
        try (ArchiveLock lock = new ArchiveLock(new Archive(directory));
                Appender appender = lock.appender(instrument, "")) {
            appender.append(entries);
        }
    }

    static String ec100(Map<String, double[]> readings, int i, int sonicFlags, int gasFlags) {
        ByteBuffer frame = ByteBuffer.allocate(60).order(ByteOrder.LITTLE_ENDIAN);
        Stream.of("U", "V", "W", "TS").forEach(name -> frame.putFloat((float) readings.get(name)[i]));
        frame.putInt(sonicFlags);
        frame.putFloat((float) (44.01 * readings.get("CO2_DENSITY")[i]))
                .putFloat((float) (0.01802 * readings.get("H2O_DENSITY")[i]));
        frame.putInt(gasFlags)
                .putFloat(20)
                .putFloat(100)
                .putFloat(0.95f)
                .putFloat(0.94f)
                .putFloat(0)
                .putInt(5000 + i);
        int high = 0xAA;
        int low = 0xAA;
        for (int k = 0; k < 56; k++) {
            int next = (2 * low % 256 + low / 128 + high + Byte.toUnsignedInt(frame.get(k))) % 256;
            high = low;
            low = next;
        }
        return new String(
                frame.putShort((short) (256 * high + low))
                        .putShort((short) 0xAA55)
                        .array(),
                ISO_8859_1);
    }

    static String windMaster(Map<String, double[]> readings, int i, double first, double second) {
        String body = String.format(
                Locale.ROOT,
                "Q,%+08.3f,%+08.3f,%+08.3f,M,%+07.2f,00,%+.4f,%+.4f,+0.0000,+0.0000,",
                readings.get("U")[i],
                readings.get("V")[i],
                readings.get("W")[i],
                readings.get("TS")[i],
                first,
                second);
        return "\2" + body + "\3"
                + HexFormat.of().toHexDigits((byte) body.chars().reduce(0, (a, b) -> a ^ b)) + "\r\n";
    }
}
