package org.fieldflux.daq.internal.replay;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.core.internal.time.PeriodGrid;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.recording.Feed;
import org.fieldflux.daq.internal.valve.Valve;

/** An analyser's means for each stay of its valve, over any length of the archive. */
public final class StayMeans {

    private static final PeriodGrid HALF_HOURS = PeriodGrid.onClock(ZoneOffset.UTC, Duration.ofMinutes(30));

    private final Archive archive;
    private final Valve valve;
    private final SlowReadings screen;
    private final List<Feed> feeds;

    /** One stay (Unix µs), and the means of its flushed records in SI. */
    public record Mean(Valve.Position position, long start, long end, int records, List<Double> means) {}

    private final class Sum {
        final ValveLog.Stay first;
        final double[] sums = new double[feeds.size()];
        final int[] counts = new int[feeds.size()];
        long end;
        int records;

        Sum(ValveLog.Stay first) {
            this.first = first;
        }

        /** Returns the number of stray values. */
        int add(Replay replay, int[] flushed) {
            records += flushed.length;
            int stray = 0;
            for (int i = 0; i < sums.length; i++) {
                Feed feed = feeds.get(i);
                double[] values = Arrays.stream(flushed)
                        .mapToDouble(record -> feed.of(replay.value(record, feed.quantity())))
                        .toArray();
                stray += StrayValues.removeSpikes(values, feed.channel().quantity());
                sums[i] += Arrays.stream(values)
                        .filter(value -> !Double.isNaN(value))
                        .sum();
                counts[i] += Moments.count(values);
            }
            return stray;
        }

        Mean mean() {
            return new Mean(
                    first.position(),
                    first.start(),
                    end,
                    records,
                    IntStream.range(0, sums.length)
                            .mapToObj(i -> sums[i] / counts[i])
                            .toList());
        }
    }

    public StayMeans(Archive archive, Valve valve, SlowReadings screen) {
        this.archive = archive;
        this.valve = valve;
        this.screen = screen;
        feeds = valve.analyser().feeds().stream()
                .filter(feed -> feed.channel().instrument().equals(valve.analyserName())
                        && feed.channel().quantity().hasMean())
                .toList();
    }

    public List<Quantity> quantities() {
        return feeds.stream().map(feed -> feed.channel().quantity()).toList();
    }

    /** Hands over the stays in a stretch of time, in order, and returns what was wrong with the analyser's records. */
    public List<Note> read(Period stretch, Consumer<Mean> sink) {
        List<Note> notes = new ArrayList<>();
        Sum sum = null;
        int stray = 0;
        for (Period period : halfHours(stretch)) {
            Replay replay = new Replay(archive, valve.analyser(), period);
            notes.addAll(replay.notes());
            int[] usable = screen.usable(replay, valve.analyser(), valve.analyserName(), period)
                    .toArray();
            for (ValveLog.Stay stay : new ValveLog(archive, valve, period, replay.eras()).stays()) {
                if (stay.end() <= Micros.of(period.start()) || stay.start() > Micros.of(period.end())) {
                    continue;
                }
                // A stay that spans two half-hours is met in both.
                if (sum == null || stay.start() > sum.end || !stay.position().equals(sum.first.position())) {
                    Optional.ofNullable(sum).map(Sum::mean).ifPresent(sink);
                    sum = new Sum(stay);
                }
                sum.end = stay.end();
                long[] times = replay.times();
                stray += sum.add(
                        replay,
                        Arrays.stream(usable)
                                .filter(record -> times[record] >= stay.flushed() && times[record] <= stay.end())
                                .toArray());
            }
        }
        Optional.ofNullable(sum).map(Sum::mean).ifPresent(sink);
        if (stray > 0) {
            notes.add(Note.Kind.DROPPED.note("%d values are far from their neighbours, and are in no mean", stray));
        }
        return notes;
    }

    private List<Period> halfHours(Period stretch) {
        return archive.files(valve.name(), stretch.start(), stretch.end()).stream()
                .map(file -> HALF_HOURS.after(file.start()))
                .distinct()
                .map(period -> new Period(
                        Collections.max(List.of(period.start(), stretch.start())),
                        Collections.min(List.of(period.end(), stretch.end()))))
                .filter(period -> period.start().isBefore(period.end()))
                .toList();
    }
}
