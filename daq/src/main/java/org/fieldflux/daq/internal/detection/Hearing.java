package org.fieldflux.daq.internal.detection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.driver.Decoder;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.daq.internal.driver.RecordSink;
import org.fieldflux.daq.internal.port.SerialFormat;

/** The bytes that came from a port at one speed, with their times, and what can be made of them. */
final class Hearing {

    private static final List<Double> USUAL_RATES = List.of(
            0.5, 1.0, 2.0, 4.0, 5.0, 8.0, 10.0, 12.0, 15.0, 16.0, 20.0, 25.0, 30.0, 32.0, 40.0, 50.0, 60.0, 100.0);

    // What comes in the first moments (s) may have waited in a buffer.
    private static final double SETTLING = 0.2;
    private static final int SHOWN_LINES = 3;

    private final int baud;
    private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
    private final List<Piece> pieces = new ArrayList<>();

    private record Piece(int from, int length, double time) {}

    private record Trial(InstrumentModel model, List<Double> times, int damaged) {}

    Hearing(int baud) {
        this.baud = baud;
    }

    /** The time is in seconds since the port was opened. */
    void add(byte[] bytes, int count, double time) {
        pieces.add(new Piece(heard.size(), count, time));
        heard.write(bytes, 0, count);
    }

    int size() {
        return heard.size();
    }

    Optional<Finding> interpret(Map<InstrumentModel, Driver> drivers) {
        byte[] bytes = heard.toByteArray();
        SerialFormat format = format(bytes);
        for (int i = 0; format.dataBits() == 7 && i < bytes.length; i++) {
            bytes[i] = (byte) (bytes[i] & 0x7F);
        }
        String text = new String(bytes, ISO_8859_1);
        return drivers.entrySet().stream()
                .map(one -> attempt(one.getKey(), one.getValue(), bytes, text))
                .filter(trial -> trial.times().size() >= Math.max(2, trial.damaged()))
                .max(Comparator.comparingInt(trial -> trial.times().size()))
                .map(best -> new Finding(Optional.of(best.model()), baud, format, rate(best.times()), List.of()))
                .or(() -> asText(text, format));
    }

    // Seven bits and a parity bit take as long as eight bits, so a port at 8N1 shows the parity in the highest.
    private static SerialFormat format(byte[] bytes) {
        long odd = IntStream.range(0, bytes.length)
                .filter(i -> Integer.bitCount(bytes[i] & 0xFF) % 2 == 1)
                .count();
        boolean anyHigh = IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] < 0);
        boolean parity = anyHigh && 50 * Math.min(odd, bytes.length - odd) <= bytes.length;
        return parity
                ? new SerialFormat(7, 2 * odd > bytes.length ? SerialFormat.Parity.ODD : SerialFormat.Parity.EVEN, 1)
                : SerialFormat.USUAL;
    }

    private Trial attempt(InstrumentModel model, Driver driver, byte[] bytes, String text) {
        Decoder decoder = driver.newDecoder();
        List<Double> times = new ArrayList<>();
        AtomicInteger damaged = new AtomicInteger();
        for (Piece piece : pieces) {
            decoder.accept(ByteBuffer.wrap(bytes, piece.from(), piece.length()), new RecordSink() {
                @Override
                public void record(double[] values) {
                    if (driver.recognises(text, values)) {
                        times.add(piece.time());
                    }
                }

                @Override
                public void damaged(String cause) {
                    damaged.incrementAndGet();
                }
            });
        }
        return new Trial(model, times, damaged.get());
    }

    private Optional<Finding> asText(String text, SerialFormat format) {
        // The first line may have begun before the port was open, and the last may not be over.
        List<String> parts = List.of(text.split("[\r\n]+", -1));
        List<String> lines = parts.subList(1, Math.max(1, parts.size() - 1));
        if (lines.isEmpty() || !lines.stream().allMatch(line -> line.matches("[\t -~\u00B0]{3,}"))) {
            return Optional.empty();
        }
        List<Double> times = new ArrayList<>();
        for (Piece piece : pieces) {
            for (int i = Math.max(1, piece.from()); i < piece.from() + piece.length(); i++) {
                if (text.charAt(i) < ' ' && text.charAt(i) != '\t' && "\r\n".indexOf(text.charAt(i - 1)) < 0) {
                    times.add(piece.time());
                }
            }
        }
        return Optional.of(new Finding(
                Optional.empty(), baud, format, rate(times), lines.subList(0, Math.min(SHOWN_LINES, lines.size()))));
    }

    private static double rate(List<Double> times) {
        List<Double> settled = times.stream().filter(time -> time > SETTLING).toList();
        double span = settled.isEmpty() ? 0 : settled.get(settled.size() - 1) - settled.get(0);
        if (span < SETTLING) {
            return Double.NaN;
        }
        double measured = (settled.size() - 1) / span;
        return USUAL_RATES.stream()
                .filter(usual -> Math.abs(measured / usual - 1) < 0.1)
                .min(Comparator.comparingDouble(usual -> Math.abs(measured / usual - 1)))
                .orElse(measured);
    }
}
