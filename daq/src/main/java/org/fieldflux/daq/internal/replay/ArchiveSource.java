package org.fieldflux.daq.internal.replay;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.InputFile;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.core.internal.sample.SampleReader;
import org.fieldflux.core.internal.sample.SampleSource;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.core.internal.time.PeriodGrid;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.archive.ArchiveFile;
import org.fieldflux.daq.internal.clock.TimeAxis;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.daq.internal.recording.Feed;
import org.fieldflux.formats.internal.cache.Memo;
import org.fieldflux.formats.internal.raw.RawFolder;
import org.fieldflux.formats.internal.table.Checksums;

/**
 * The archive as a source of sample blocks.
 *
 * @param connections the instruments to read; the first sets the slots' exact times
 */
public record ArchiveSource(Archive archive, List<Connection> connections, PeriodGrid grid, Memo memo)
        implements SampleSource {

    @Override
    public List<Period> periods() {
        Set<Period> periods = new TreeSet<>();
        for (ArchiveFile file : files(Instant.MIN, Instant.MAX)) {
            Period period = grid.after(file.start());
            // A file whose half-hour lies within one period that is already known need not be opened.
            boolean known = periods.contains(period) && !period.end().isBefore(file.limit());
            OptionalLong last = known ? OptionalLong.empty() : archive.lastArrival(file);
            for (; last.isPresent() && Micros.of(period.start()) < last.getAsLong(); period = period.next()) {
                periods.add(period);
            }
        }
        return List.copyOf(periods);
    }

    /** The first period from this instant on in which the archive has a file. */
    public Optional<Period> firstPeriodFrom(Instant from) {
        return files(from, Instant.MAX).stream()
                .map(file -> grid.after(file.start().isAfter(from) ? file.start() : from))
                .min(Comparator.naturalOrder());
    }

    /** How long after a period's end its last record may arrive. */
    public Duration margin() {
        return connections.stream()
                .map(Replay::margin)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    @Override
    public SampleReader reader() {
        return this::read;
    }

    // The slowest instrument sets the rate, so that no sample is used twice.
    private SampleBlock read(Period period) {
        double rate = connections.stream()
                .mapToDouble(one -> one.instrument().rate())
                .min()
                .orElseThrow();
        TimeAxis axis = new TimeAxis(period, rate);
        Map<Channel, double[]> channels = new HashMap<>();
        List<Note> notes = new ArrayList<>();
        int damaged = 0;
        for (Connection connection : connections) {
            Replay records = new Replay(archive, connection, period);
            int[] chosen = axis.place(records.times());
            for (Feed feed : connection.feeds()) {
                double[] slots = new double[chosen.length];
                for (int slot = 0; slot < slots.length; slot++) {
                    slots[slot] = chosen[slot] == TimeAxis.EMPTY
                            ? Double.NaN
                            : feed.of(records.value(chosen[slot], feed.quantity()));
                }
                channels.put(feed.channel(), slots);
            }
            notes.addAll(records.notes());
            damaged += records.damaged();
        }
        String origin = archive.files(connections.get(0).name(), period.start(), period.end()).stream()
                .findFirst()
                .map(file -> RawFolder.name(file.path()))
                .orElse("");
        return new SampleBlock(period, rate, channels, origin, damaged, notes);
    }

    @Override
    public List<InputFile> inputs(List<Period> periods) {
        Instant from = periods.get(0).start().minus(margin());
        Instant to = periods.get(periods.size() - 1).end().plus(margin());
        return Checksums.of(files(from, to).stream().map(ArchiveFile::path).toList(), memo);
    }

    @Override
    public String fingerprint(Period period) {
        return files(period.start().minus(margin()), period.end().plus(margin())).stream()
                .map(file -> Memo.identity(file.path()))
                .collect(Collectors.joining("\n"));
    }

    @Override
    public List<Note> notes() {
        return List.of();
    }

    private List<ArchiveFile> files(Instant from, Instant to) {
        return connections.stream()
                .flatMap(one -> archive.files(one.name(), from, to).stream())
                .toList();
    }
}
