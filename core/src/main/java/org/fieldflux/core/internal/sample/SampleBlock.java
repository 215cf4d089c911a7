package org.fieldflux.core.internal.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.time.Period;

/**
 * One period's samples on a regular time axis. Slot i lies (i + 1) / rate after the start. Values are SI, and a slot
 * that nothing filled is NaN.
 *
 * @param rate slots a second
 * @param origin the first file the samples came from; empty if there was none
 * @param damaged frames or rows in the period that could not be read
 * @param timings by instrument, where its records have times of arrival
 */
public record SampleBlock(
        Period period,
        double rate,
        Map<Channel, double[]> channels,
        String origin,
        int damaged,
        List<Note> notes,
        Map<String, Timing> timings) {

    /** For samples that a logger has already put in rows. */
    public SampleBlock(
            Period period, double rate, Map<Channel, double[]> channels, String origin, int damaged, List<Note> notes) {
        this(period, rate, channels, origin, damaged, notes, Map.of());
    }

    /** The slots of a channel that no sample has filled. */
    public static double[] emptySlots(int size) {
        double[] slots = new double[size];
        Arrays.fill(slots, Double.NaN);
        return slots;
    }

    public int size() {
        return period.sampleCount(rate);
    }

    /** A copy of a channel that the caller may change; all NaN if the block lacks it. */
    public double[] copyOf(Channel channel) {
        double[] values = channels.get(channel);
        return values == null ? emptySlots(size()) : values.clone();
    }
}
