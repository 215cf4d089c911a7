package org.fieldflux.daq.internal.replay;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.sample.Ambient;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.daq.internal.recording.Feed;
import org.fieldflux.daq.internal.valve.Valve;
import org.fieldflux.formats.internal.raw.Biomet;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.settings.TomlText;
import org.fieldflux.formats.internal.text.Decimals;

/** Each period's weather from the slow instruments that [weather] names, and its profile from the valves' inlets. */
public final class SlowReadings implements Biomet.Reader {

    // A mean of less than this share of a period is not that period's.
    private static final double LEAST_COVER = 0.5;

    private final Archive archive;
    private final List<Valve> valves;
    private final List<Gas> gases;
    private final Screen screen;
    private final Map<Quantity, Source> weather = new LinkedHashMap<>();

    /** Tells the records that an instrument disowns. */
    public interface Screen {
        /** A test of its diagnostic words, for one thread. */
        DoublePredicate faults(Instrument instrument);
    }

    private record Source(Connection connection, Feed feed) {}

    public SlowReadings(
            SettingsTable root,
            Archive archive,
            List<Connection> connections,
            List<Valve> valves,
            List<Gas> gases,
            Screen screen) {
        this.archive = archive;
        this.valves = valves.stream().filter(valve -> !levels(valve).isEmpty()).toList();
        this.gases = gases;
        this.screen = screen;
        SettingsTable table = root.table("weather");
        for (Quantity quantity : Biomet.WEATHER) {
            if (table.get(quantity.name()).isPresent()) {
                weather.put(quantity, source(table, quantity, connections));
            }
        }
        List<Double> heights = this.valves.stream()
                .flatMap(valve -> levels(valve).stream())
                .map(Valve.Position::height)
                .toList();
        if (new HashSet<>(heights).size() < heights.size()) {
            throw root.get("valve").error("has two profile inlets at one height. Give each level once.");
        }
    }

    private static List<Valve.Position> levels(Valve valve) {
        return valve.positions().stream()
                .filter(position -> position.purpose() == Valve.Purpose.PROFILE)
                .toList();
    }

    private static Source source(SettingsTable weather, Quantity quantity, List<Connection> connections) {
        Setting key = weather.get(quantity.name());
        Setting instrument = key.isTable() ? weather.table(quantity.name()).get("instrument") : key;
        List<Source> all = connections.stream()
                .flatMap(one -> one.feeds().stream().map(feed -> new Source(one, feed)))
                .toList();
        String name = instrument.choice(
                all.stream()
                        .map(source -> source.feed.channel().instrument())
                        .distinct()
                        .toList(),
                text -> text);
        List<Source> offered = all.stream()
                .filter(source -> source.feed.channel().instrument().equals(name)
                        && source.feed.channel().quantity().unit().dimension()
                                == quantity.unit().dimension())
                .toList();
        Function<Source, String> naming =
                source -> source.feed.channel().quantity().name();
        if (key.isTable() && !offered.isEmpty()) {
            return weather.table(quantity.name())
                    .get("channel")
                    .or(quantity.name())
                    .choice(offered, naming);
        }
        return offered.stream()
                .filter(source -> naming.apply(source).equals(quantity.name()))
                .findFirst()
                .orElseThrow(() -> key.error("names an instrument without such a channel. "
                        + (offered.isEmpty()
                                ? "Give one of its fields this name, and a unit that suits."
                                : "Write { instrument = %s, channel = \"%s\" }."
                                        .formatted(TomlText.quoted(name), naming.apply(offered.get(0))))));
    }

    /** How long after a period's end its last record may arrive. */
    public Duration margin() {
        return Stream.concat(connections().map(Replay::margin), valves.stream().map(valve -> ValveLog.margin()))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    /** The instruments and valves that it reads. */
    public List<String> names() {
        return Stream.concat(
                        connections().map(Connection::name), valves.stream().map(Valve::name))
                .toList();
    }

    private Stream<Connection> connections() {
        return Stream.concat(
                        weather.values().stream().map(Source::connection),
                        valves.stream().map(Valve::analyser))
                .distinct();
    }

    @Override
    public Ambient at(Period period, List<Note> notes) {
        Map<Connection, Replay> replays = new LinkedHashMap<>();
        connections().forEach(connection -> replays.put(connection, new Replay(archive, connection, period)));
        replays.values().forEach(replay -> notes.addAll(replay.notes()));
        Map<Channel, Double> means = new LinkedHashMap<>();
        weather.forEach((quantity, source) -> {
            Replay replay = requireNonNull(replays.get(source.connection));
            double[] values = usable(
                            replay, source.connection, source.feed.channel().instrument(), period)
                    .mapToDouble(record -> source.feed.of(replay.value(record, source.feed.quantity())))
                    .toArray();
            int stray = StrayValues.removeImpossible(values, quantity) + StrayValues.removeSpikes(values, quantity);
            noteStray(stray, source.feed.channel(), notes);
            boolean enough = Moments.count(values)
                    >= LEAST_COVER
                            * source.connection.instrument().rate()
                            * period.length().toSeconds();
            means.put(new Channel("biomet", quantity), enough ? Moments.mean(values) : Double.NaN);
        });
        Map<Channel, Double> heights = new LinkedHashMap<>();
        for (Valve valve : valves) {
            Replay replay = requireNonNull(replays.get(valve.analyser()));
            ValveLog log = new ValveLog(archive, valve, period, replay.eras());
            notes.addAll(log.notes(period));
            profile(valve, replay, log, period, notes).forEach(level -> {
                Channel channel = new Channel(Decimals.format(level.height(), 6) + " m", level.quantity());
                means.put(channel, level.value());
                heights.put(channel, level.height());
            });
        }
        return means.isEmpty() ? Ambient.NONE : Biomet.ambient(means, heights, notes);
    }

    private List<Ambient.Level> profile(Valve valve, Replay replay, ValveLog log, Period period, List<Note> notes) {
        Map<ValveLog.Stay, List<Integer>> records = new LinkedHashMap<>();
        usable(replay, valve.analyser(), valve.analyserName(), period)
                .forEach(record -> log.at(replay.times()[record])
                        .ifPresent(stay -> records.computeIfAbsent(stay, unseen -> new ArrayList<>())
                                .add(record)));
        DryFractions fractions = new DryFractions(valve.analyser(), valve.analyserName(), replay);
        List<Ambient.Level> levels = new ArrayList<>();
        for (Gas gas : gases) {
            Channel channel = new Channel(valve.analyserName(), gas.quantity(Gas.Measure.MIXING_RATIO));
            fractions.of(gas, notes).ifPresent(dry -> levels.addAll(means(valve, channel, records, dry, notes)));
        }
        return levels;
    }

    private static List<Ambient.Level> means(
            Valve valve,
            Channel channel,
            Map<ValveLog.Stay, List<Integer>> records,
            IntToDoubleFunction dry,
            List<Note> notes) {
        List<Ambient.Level> means = new ArrayList<>();
        int stray = 0;
        for (Valve.Position position : levels(valve)) {
            DoubleStream.Builder sound = DoubleStream.builder();
            for (Map.Entry<ValveLog.Stay, List<Integer>> stay : records.entrySet()) {
                if (stay.getKey().position().equals(position)) {
                    double[] values = stay.getValue().stream()
                            .mapToDouble(dry::applyAsDouble)
                            .toArray();
                    stray += StrayValues.removeImpossible(values, channel.quantity())
                            + StrayValues.removeSpikes(values, channel.quantity());
                    Arrays.stream(values).forEach(sound);
                }
            }
            means.add(new Ambient.Level(
                    position.height(),
                    channel.quantity(),
                    Moments.mean(sound.build().toArray())));
        }
        noteStray(stray, channel, notes);
        return means;
    }

    private static void noteStray(int count, Channel channel, List<Note> notes) {
        if (count > 0) {
            notes.add(Note.Kind.DROPPED.note(
                    "%d values of %s are impossible, or far from their neighbours. If they are many, check its unit and its cable.",
                    count, channel));
        }
    }

    /** The records of a period that the instrument does not disown. */
    public IntStream usable(Replay replay, Connection connection, String instrument, Period period) {
        Optional<Feed> words = connection.feeds().stream()
                .filter(feed -> feed.channel().equals(new Channel(instrument, Quantity.DIAGNOSTIC)))
                .findFirst();
        DoublePredicate faulty = screen.faults(connection.instruments().stream()
                .filter(one -> one.name().equals(instrument))
                .findFirst()
                .orElseThrow());
        IntPredicate eras = replay.eras();
        long[] times = replay.times();
        BitSet first = new BitSet();
        long latest = Long.MIN_VALUE;
        for (int record = 0; record < times.length; record++) {
            // Where the clock went over a time twice, the first records stand.
            if (eras.test(replay.era(record)) && replay.arrival(record) >= latest) {
                latest = replay.arrival(record);
                first.set(record);
            }
        }
        return first.stream()
                .filter(record -> times[record] > Micros.of(period.start()) && times[record] <= Micros.of(period.end()))
                .filter(record -> words.map(feed -> feed.of(replay.value(record, feed.quantity())))
                        .filter(faulty::test)
                        .isEmpty());
    }
}
