package org.fieldflux.daq.internal.replay;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.sample.InputFile;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.core.internal.sample.SampleReader;
import org.fieldflux.core.internal.sample.SampleSource;
import org.fieldflux.core.internal.sample.Timing;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.core.internal.time.PeriodGrid;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.archive.ArchiveFile;
import org.fieldflux.daq.internal.archive.EraJournal;
import org.fieldflux.daq.internal.clock.TimeAxis;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.daq.internal.recording.Feed;
import org.fieldflux.daq.internal.valve.Valve;
import org.fieldflux.formats.internal.cache.Memo;
import org.fieldflux.formats.internal.raw.RawFolder;
import org.fieldflux.formats.internal.table.Checksums;

/**
 * The archive as a source of sample blocks.
 *
 * @param connections the instruments to read; the first sets the slots' exact times
 * @param valves those in front of any of them
 * @param slow the other instruments and valves that results rest on, and that count among the inputs
 */
public record ArchiveSource(
        Archive archive,
        List<Connection> connections,
        List<Valve> valves,
        List<String> slow,
        PeriodGrid grid,
        Memo memo)
        implements SampleSource {

    /** For instruments behind no valve. */
    public ArchiveSource(Archive archive, List<Connection> connections, PeriodGrid grid, Memo memo) {
        this(archive, connections, List.of(), List.of(), grid, memo);
    }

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
        return connections.stream()
                .flatMap(one -> archive.firstFile(one.name(), from).stream())
                .map(file -> grid.after(file.start().isAfter(from) ? file.start() : from))
                .min(Comparator.naturalOrder());
    }

    /** How long after a period's end its last record may arrive. */
    public Duration margin() {
        return Stream.concat(
                        connections.stream().map(Replay::margin),
                        valves.stream().map(valve -> ValveLog.margin()))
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
        double[] empty = SampleBlock.emptySlots(period.sampleCount(rate));
        Map<Channel, double[]> channels = new HashMap<>();
        Map<String, Timing> timings = new HashMap<>();
        Set<Note> notes = new LinkedHashSet<>();
        IntPredicate eras = null;
        int damaged = 0;
        for (Connection connection : connections) {
            Replay records = new Replay(archive, connection, period);
            eras = eras == null ? records.eras() : eras;
            IntPredicate wanted = eras;
            int[] chosen = axis.place(records.times(), record -> wanted.test(records.era(record)));
            Map<String, int[]> behindValves = new HashMap<>();
            for (Valve valve : valves) {
                if (connection.carries(valve.analyserName())) {
                    behindValves.put(
                            valve.analyserName(),
                            sampleAir(
                                    valve, records, chosen, new ValveLog(archive, valve, period, eras), period, notes));
                }
            }
            double[] skew = axis.skew(records.times(), chosen);
            for (Feed feed : connection.feeds()) {
                channels.put(new Channel(feed.channel().instrument(), Quantity.SKEW), skew);
                int[] used = behindValves.getOrDefault(feed.channel().instrument(), chosen);
                channels.put(feed.channel(), records.has(feed.quantity()) ? slots(records, feed, used) : empty);
                timings.put(feed.channel().instrument(), records.timing());
            }
            notes.addAll(records.notes());
            damaged += records.damaged();
        }
        String origin = archive.files(connections.get(0).name(), period.start(), period.end()).stream()
                .findFirst()
                .map(file -> RawFolder.name(file.path()))
                .orElse("");
        return new SampleBlock(period, rate, channels, origin, damaged, List.copyOf(notes), timings);
    }

    private static double[] slots(Replay records, Feed feed, int[] chosen) {
        double[] slots = new double[chosen.length];
        for (int slot = 0; slot < slots.length; slot++) {
            slots[slot] =
                    chosen[slot] == TimeAxis.EMPTY ? Double.NaN : feed.of(records.value(chosen[slot], feed.quantity()));
        }
        return slots;
    }

    // A cylinder's gas in a flux would pass for a huge eddy.
    private static int[] sampleAir(
            Valve valve, Replay records, int[] chosen, ValveLog log, Period period, Set<Note> notes) {
        int[] kept = chosen.clone();
        int dropped = 0;
        for (int slot = 0; slot < kept.length; slot++) {
            if (kept[slot] != TimeAxis.EMPTY
                    && log.at(records.times()[kept[slot]])
                            .filter(stay -> stay.position().purpose() == Valve.Purpose.SAMPLE)
                            .isEmpty()) {
                kept[slot] = TimeAxis.EMPTY;
                dropped++;
            }
        }
        if (dropped > 0) {
            notes.add(Note.Kind.DROPPED.note(
                    "%d samples of %s are not of its own inlet, or came while %s was flushing",
                    dropped, valve.analyserName(), valve.name()));
            notes.addAll(log.notes(period));
        }
        return kept;
    }

    @Override
    public List<InputFile> inputs(List<Period> periods) {
        Instant from = periods.get(0).start();
        Instant to = periods.get(periods.size() - 1).end();
        Stream<Path> others = slow.stream()
                .flatMap(name -> archive.files(name, from.minus(margin()), to.plus(margin())).stream())
                .map(ArchiveFile::path);
        return Checksums.of(
                Stream.concat(filesAround(from, to), others).distinct().toList(), memo);
    }

    @Override
    public String fingerprint(Period period) {
        // What a valve's positions mean is not among the settings that a flux is keyed by.
        return Stream.concat(
                        filesAround(period.start(), period.end()).map(Memo::identity),
                        valves.stream().map(Valve::meaning))
                .collect(Collectors.joining("\n"));
    }

    @Override
    public List<Note> notes() {
        return new EraJournal(archive)
                .eras().stream()
                        .filter(era -> archive.undated(era.number()).hasData())
                        .map(era -> Note.Kind.SKIPPED.note(
                                "era %d was recorded without a date, and has no rows. Give it one with `fieldflux clock`.",
                                era.number()))
                        .toList();
    }

    private Stream<Path> filesAround(Instant from, Instant to) {
        return Stream.concat(
                        files(from.minus(margin()), to.plus(margin())).stream(),
                        valves.stream()
                                .flatMap(
                                        valve -> archive
                                                .files(
                                                        valve.name(),
                                                        from.minus(ValveLog.lookBack(valve)),
                                                        to.plus(margin()))
                                                .stream()))
                .map(ArchiveFile::path);
    }

    private List<ArchiveFile> files(Instant from, Instant to) {
        return connections.stream()
                .flatMap(one -> archive.files(one.name(), from, to).stream())
                .toList();
    }
}
