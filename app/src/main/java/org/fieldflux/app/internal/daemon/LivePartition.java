package org.fieldflux.app.internal.daemon;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.app.internal.settings.PartitionSettings;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.core.internal.site.Site;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.flux.internal.budget.Provisional;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.output.FluxTable;
import org.fieldflux.flux.internal.screen.ScreenRules;
import org.fieldflux.flux.internal.screen.Screens;
import org.fieldflux.formats.internal.table.PeriodTable;
import org.fieldflux.publish.internal.Field;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.Point;

/** Publishes each new period's provisional NEE, GPP and respiration, from the trailing rows of the first system's table. */
final class LivePartition {

    // A year of quarter-hours; with shorter periods, the window shrinks instead.
    private static final int MOST_ROWS = 36_000;
    private static final Map<String, Observable> COLUMNS = Stream.of(
                    Observable.FC,
                    Observable.SC,
                    Observable.FC_SSITC_TEST,
                    Observable.USTAR,
                    Observable.TA,
                    Observable.VPD,
                    Observable.SW_IN)
            .collect(Collectors.toMap(Observable::name, name -> name));

    private final PartitionSettings settings;
    private final Site site;
    private final Path file;
    private final Outlet publisher;
    private Instant published = Instant.MIN;

    LivePartition(PartitionSettings settings, Site site, Path results, Outlet publisher) {
        this.settings = settings;
        this.site = site;
        this.publisher = publisher;
        file = results.resolve(FluxTable.FILE);
    }

    /** Deals with the periods up to this end that it has not yet, going back a day at the most. */
    void update(Period last) throws IOException {
        if (last.end().equals(published)
                || Duration.ofDays(1).toSeconds() % last.length().toSeconds() != 0) {
            return;
        }
        SiteSeries series = Screens.apply(read(last), ScreenRules.DEFAULT).series();
        Instant since = published.isBefore(last.end())
                ? Collections.max(List.of(published, last.end().minus(Duration.ofDays(1))))
                : last.start();
        int first = (int)
                Math.max(0, series.size() - Duration.between(since, last.end()).dividedBy(last.length()));
        Provisional result = Provisional.of(series, first, settings.ustar(), settings.sensitivity());
        publisher.publish(result.rows().stream()
                .filter(row -> !Double.isNaN(row.net()))
                .map(row -> point(row, result))
                .toList());
        published = last.end();
    }

    // From the first row within the window on, so that a young station's window is not one long gap.
    private SiteSeries read(Period last) {
        PeriodTable table = PeriodTable.read(file, COLUMNS::containsKey);
        LocalDateTime end = LocalDateTime.ofInstant(last.end(), site.utcOffset());
        long most = Math.min(MOST_ROWS, settings.window().dividedBy(last.length()));
        long[] back = table.ends().stream()
                .mapToLong(one -> Duration.between(one, end).dividedBy(last.length()))
                .toArray();
        int size = (int) Arrays.stream(back)
                        .filter(rows -> rows >= 0 && rows < most)
                        .max()
                        .orElse(0)
                + 1;
        Map<Observable, double[]> columns = new EnumMap<>(Observable.class);
        for (PeriodTable.Column column : table.columns()) {
            double[] values = SampleBlock.emptySlots(size);
            IntStream.range(0, back.length)
                    .filter(row -> back[row] >= 0 && back[row] < size)
                    .forEach(row -> values[size - 1 - (int) back[row]] = column.values()[row]);
            columns.put(requireNonNull(COLUMNS.get(column.name())), values);
        }
        Location location =
                new Location(site.latitude(), site.longitude(), site.utcOffset().getTotalSeconds() / 3600.0);
        return new SiteSeries(location, end.minus(last.length().multipliedBy(size)), last.length(), size, columns);
    }

    private Point point(Provisional.Row row, Provisional result) {
        return new Point(
                Measurement.ECOSYSTEM,
                row.end().toInstant(site.utcOffset()),
                site.name(),
                null,
                List.of(
                        new Field("NEE_F", row.net()),
                        new Field("NEE_F_QC", row.quality()),
                        new Field("GPP_NT", row.production()),
                        new Field("RECO_NT", row.respiration()),
                        new Field("USTAR_THRESHOLD", result.threshold()),
                        new Field("E0", result.sensitivity()),
                        new Field("E0_ASSUMED", result.assumed() ? 1 : 0),
                        new Field("PROVISIONAL", 1)));
    }
}
