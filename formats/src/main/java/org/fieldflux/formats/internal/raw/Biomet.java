package org.fieldflux.formats.internal.raw;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.sample.Ambient;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.formats.internal.logger.GhgArchive;
import org.fieldflux.formats.internal.logger.LiCorDataFile;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.station.Station;
import org.fieldflux.formats.internal.text.IoErrors;
import org.fieldflux.formats.internal.text.TimeStamps;

/** [biomet] and [profile]: slow measurements from tables of their own, or from inside .ghg files. */
public final class Biomet {

    /** What a site's weather is made of, in the order of {@link Ambient}. */
    public static final List<Quantity> WEATHER = List.of(
            Quantity.AIR_TEMPERATURE,
            Quantity.PRESSURE,
            Quantity.RELATIVE_HUMIDITY,
            Quantity.SHORTWAVE,
            Quantity.LONGWAVE);

    /** For a site without slow measurements. */
    public static final Reader NONE = (period, notes) -> Ambient.NONE;

    private final List<Part> parts = new ArrayList<>();
    private final Map<Channel, Double> heights = new LinkedHashMap<>();

    // A part without a format lies inside the .ghg files.
    private record Part(Optional<TableFormat> format, RawSettings.Mark mark, List<ColumnMapping> columns) {}

    /** Gives each period's slow measurements. */
    public interface Reader {
        /** Adds to the notes whatever is lacking. */
        Ambient at(Period period, List<Note> notes);
    }

    public Biomet(SettingsTable root, Station station) {
        SettingsTable biomet = root.table("biomet");
        if (biomet.isWritten()) {
            add(
                    biomet,
                    station,
                    WEATHER.stream()
                            .flatMap(
                                    quantity -> ColumnMapping.find(
                                            biomet.table("columns"), new Channel("biomet", quantity), Double.NaN)
                                            .stream())
                            .toList());
        }
        SettingsTable profile = root.table("profile");
        if (profile.isWritten()) {
            List<ColumnMapping> columns = new ArrayList<>();
            for (SettingsTable level : profile.tables("level")) {
                double height = level.get("height").number(0, 1000, "m above the ground");
                for (Quantity quantity : Stream.concat(
                                Stream.of(Quantity.AIR_TEMPERATURE),
                                station.gases().stream().map(gas -> gas.quantity(Gas.Measure.MIXING_RATIO)))
                        .toList()) {
                    ColumnMapping.find(level, new Channel(height + " m", quantity), Double.NaN)
                            .ifPresent(column -> {
                                if (heights.put(column.channel(), height) != null) {
                                    throw level.get("height")
                                            .error("is that of an earlier level. Give each level once.");
                                }
                                columns.add(column);
                            });
                }
            }
            add(profile, station, columns);
        }
    }

    private void add(SettingsTable table, Station station, List<ColumnMapping> columns) {
        if (columns.isEmpty()) {
            throw table.place()
                    .error(
                            "this table names no column. Add one, such as air_temperature = { column = \"TA\", unit = \"degC\" }.");
        }
        boolean embedded = table.get("embedded").or(false).flag();
        parts.add(
                embedded
                        ? new Part(Optional.empty(), RawSettings.Mark.START, columns)
                        : new Part(
                                Optional.of(
                                        TableFormat.read(table, station.site().utcOffset())),
                                table.get("stamps_mark").or("end").choice(RawSettings.Mark.class),
                                columns));
    }

    public boolean isEmpty() {
        return parts.isEmpty();
    }

    /** Whether it is meant to give this quantity for the site as a whole. */
    public boolean has(Quantity quantity) {
        return parts.stream()
                .flatMap(part -> part.columns().stream())
                .anyMatch(column -> column.channel().equals(new Channel("biomet", quantity)));
    }

    public List<Path> files() {
        return parts.stream()
                .flatMap(part -> part.format().stream())
                .flatMap(format -> format.list().stream())
                .distinct()
                .toList();
    }

    /** Reads the tables, and adds to the notes what is wrong with them. */
    public Reader open(Function<Period, Map<Path, Instant>> rawFiles, List<Note> notes) {
        List<Optional<SlowTable>> tables = parts.stream()
                .map(part -> part.format().map(format -> {
                    SlowTable table = new SlowTable(part.columns(), part.mark());
                    table.load(format);
                    table.finish();
                    notes.addAll(table.notes());
                    return table;
                }))
                .toList();
        return (period, ofPeriod) -> {
            Map<Channel, Double> means = new LinkedHashMap<>();
            for (int i = 0; i < parts.size(); i++) {
                List<ColumnMapping> columns = parts.get(i).columns();
                double[] values = tables.get(i).isPresent()
                        ? tables.get(i).get().means(period)
                        : embedded(columns, rawFiles.apply(period), period, ofPeriod);
                IntStream.range(0, values.length)
                        .forEach(c -> means.put(columns.get(c).channel(), values[c]));
            }
            return ambient(means, heights, ofPeriod);
        };
    }

    // The biomet rows have only the logger's local time, so they are placed by their distance from the file's start.
    private static double[] embedded(
            List<ColumnMapping> columns, Map<Path, Instant> starts, Period period, List<Note> notes) {
        SlowTable table = new SlowTable(columns, RawSettings.Mark.START);
        starts.forEach((file, start) -> {
            try (LiCorDataFile fast = GhgArchive.data(file, ZoneOffset.UTC);
                    GhgArchive archive = new GhgArchive(file)) {
                LiCorDataFile rows = archive.biomet(ZoneOffset.UTC).orElse(null);
                long first = fast.next() ? fast.localTime(new TimeStamps(ZoneOffset.UTC)) : TimeStamps.NONE;
                if (rows != null && first != TimeStamps.NONE) {
                    long shift =
                            Micros.of(start) - Micros.of(Micros.toInstant(first).truncatedTo(ChronoUnit.MINUTES));
                    table.add(rows, () -> rows.time() == TimeStamps.NONE ? TimeStamps.NONE : rows.time() + shift, file);
                }
            } catch (IOException e) {
                notes.add(Note.Kind.SKIPPED.note("the biomet data in %s: %s", file, IoErrors.cause(e)));
            }
        });
        table.finish();
        notes.addAll(table.notes());
        return table.means(period);
    }

    /** The weather in channels of the instrument "biomet", and a profile in the channels that have a height. */
    public static Ambient ambient(Map<Channel, Double> means, Map<Channel, Double> heights, List<Note> notes) {
        for (boolean ofProfile : List.of(false, true)) {
            List<String> lacking = means.entrySet().stream()
                    .filter(entry -> entry.getValue().isNaN() && heights.containsKey(entry.getKey()) == ofProfile)
                    .map(entry -> entry.getKey().toString())
                    .toList();
            if (!lacking.isEmpty()) {
                notes.add(ASSUMED.note(
                        "there is no %s; %s",
                        String.join(", ", lacking),
                        ofProfile
                                ? "that storage is missing here and in the next period"
                                : "what can be is taken from the fast data"));
            }
        }
        double[] weather = WEATHER.stream()
                .mapToDouble(quantity -> means.getOrDefault(new Channel("biomet", quantity), Double.NaN))
                .toArray();
        List<Ambient.Level> profile = heights.entrySet().stream()
                .map(level -> new Ambient.Level(
                        level.getValue(), level.getKey().quantity(), means.getOrDefault(level.getKey(), Double.NaN)))
                .sorted(Comparator.comparingDouble(Ambient.Level::height))
                .toList();
        return new Ambient(
                weather[0], weather[1], plausibleHumidity(weather[2], notes), weather[3], weather[4], profile);
    }

    // A fraction taken for a percentage would dry the air, and with it the density corrections.
    private static double plausibleHumidity(double percent, List<Note> notes) {
        if (percent <= 1.1 || percent > 110) {
            notes.add(Note.Kind.SUSPECT.note(
                    "the biomet relative humidity is %.2f %%, expected 1.1 to 110, and was not used. If it is a fraction, give its column a gain of 100.",
                    percent));
            return Double.NaN;
        }
        return percent;
    }
}
