package org.fieldflux.flux.internal.ecosystem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.fieldflux.flux.internal.ustar.UstarFilter;
import org.fieldflux.testkit.Needs;
import org.fieldflux.testkit.Table;

/** One of the three reference site-years, read without the product's readers, with REddyProc 1.3.3's results. */
public enum ReferenceSite {
    DE_THA("Example_DETha98.txt", new Location(51, 13.6, 1), 1998, 0.42),
    CH_LAE("CH-Lae_HH_201701010000_201801010000.csv.gz", new Location(47.478333, 8.364389, 1), 2017, 0.56),
    BR_NPW("BR-Npw_qca_ustar_2016.csv.gz", new Location(-16.498, -56.412, -4), 2016, 0.18);

    private final String input;

    @SuppressWarnings("ImmutableEnumChecker") // a record of numbers
    private final Location location;

    private final int year;
    private final double threshold;

    ReferenceSite(String input, Location location, int year, double threshold) {
        this.input = input;
        this.location = location;
        this.year = year;
        this.threshold = threshold;
    }

    /** A file of its folder, from the line of names on. */
    public Table table(String name) {
        Path file = Needs.reference("ecosystem/" + name().substring(0, 4).replace('_', '-')
                + name().substring(4).toLowerCase(Locale.ROOT) + "/" + name);
        try (InputStream in =
                name.endsWith(".gz") ? new GZIPInputStream(Files.newInputStream(file)) : Files.newInputStream(file)) {
            Stream<String> lines =
                    new String(in.readAllBytes(), UTF_8).replace('\t', ',').lines();
            return Table.csv((this == BR_NPW && name.equals(input)
                            ? lines.dropWhile(line -> !line.startsWith("TIMESTAMP"))
                            : lines.filter(line -> !line.startsWith("-,")))
                    .collect(Collectors.joining("\n")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public SiteSeries series() {
        Table table = table(input);
        Map<Observable, double[]> columns = new EnumMap<>(Observable.class);
        Map<String, String> older = Map.of("SW_IN", "Rg", "TA", "Tair", "TS", "Tsoil", "RH", "rH", "USTAR", "Ustar");
        for (Observable name : Observable.values()) {
            Stream.of(name.name(), older.getOrDefault(name.name(), ""))
                    .filter(table.columns()::contains)
                    .forEach(column -> columns.put(name, table.numbers(column)));
        }
        if (this == CH_LAE) {
            double[] air = table.numbers("TA");
            double[] humidity = table.numbers("RH");
            columns.put(
                    Observable.VPD,
                    IntStream.range(0, air.length)
                            .mapToDouble(i ->
                                    6.1078 * (1 - humidity[i] / 100) * Math.exp(17.08085 * air[i] / (234.175 + air[i])))
                            .toArray());
        }
        return new SiteSeries(
                location,
                LocalDateTime.of(year, 1, 1, 0, 0),
                Duration.ofMinutes(30),
                table.rows().size(),
                columns);
    }

    /** Its NEE after the filter with the fixed threshold that the expected results were made with. */
    public double[] filtered(SiteSeries series) {
        return UstarFilter.REDDYPROC.apply(series, series.get(Observable.NEE), row -> threshold);
    }

    public Table expected() {
        return table("expected.csv.gz");
    }

    /** A figure of summary.tsv. */
    public double summary(String key) {
        return table("summary.tsv").rows().stream()
                .filter(row -> row.text("key").equals(key))
                .findFirst()
                .orElseThrow()
                .number("value");
    }

    /** Asserts that two series are missing in the same rows, and agree in the others. */
    public static void assertAgree(String what, double[] found, double[] expected, double tolerance) {
        assertThat(found).hasSameSizeAs(expected);
        assertThat(IntStream.range(0, found.length)
                        .filter(i -> Double.isNaN(expected[i])
                                ? !Double.isNaN(found[i])
                                : !(Math.abs(found[i] - expected[i]) <= tolerance))
                        .limit(5)
                        .mapToObj(i -> "row " + i + ": " + found[i] + ", expected " + expected[i]))
                .as(what)
                .isEmpty();
    }
}
