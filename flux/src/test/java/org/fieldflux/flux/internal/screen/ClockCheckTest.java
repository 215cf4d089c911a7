package org.fieldflux.flux.internal.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.ReferenceSite;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClockCheckTest {

    private static final Map<ReferenceSite, SiteSeries> READ = new ConcurrentHashMap<>();

    private static SiteSeries series(ReferenceSite site) {
        return READ.computeIfAbsent(site, ReferenceSite::series);
    }

    private static String notes(SiteSeries site, Location claimed, IntUnaryOperator rowsLate) {
        double[] measured = site.get(Observable.SW_IN);
        double[] moved = IntStream.range(0, measured.length)
                .mapToDouble(i -> measured[Math.floorMod(i - rowsLate.applyAsInt(i), measured.length)])
                .toArray();
        return ClockCheck.of(new SiteSeries(
                        claimed, site.start(0), site.step(), site.size(), Map.of(Observable.SW_IN, moved)))
                .toString();
    }

    @ParameterizedTest
    @ValueSource(ints = {-16, -2, -1, 1, 2, 7, 23})
    void aShiftOfRealDataIsFoundWithItsSize(int rows) {
        for (SiteSeries site : List.of(series(ReferenceSite.DE_THA), series(ReferenceSite.CH_LAE))) {
            assertThat(notes(site, site.location(), row -> rows))
                    .contains("throughout", "--time shift=" + -30 * rows + " ");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 90, 180})
    void noPartOfAGoodYearRaisesAnAlarm(int days) {
        for (SiteSeries site : List.of(series(ReferenceSite.DE_THA), series(ReferenceSite.CH_LAE))) {
            for (int from = 0; from + 48 * days <= site.size(); from += 48 * 17) {
                double[] part = Arrays.copyOfRange(site.get(Observable.SW_IN), from, from + 48 * days);
                assertThat(ClockCheck.of(new SiteSeries(
                                site.location(),
                                site.start(from),
                                site.step(),
                                part.length,
                                Map.of(Observable.SW_IN, part))))
                        .as("from row " + from)
                        .isEmpty();
            }
        }
    }

    @Test
    void theAdvisedShiftSilencesIt() {
        SiteSeries site = ReferenceSite.BR_NPW.series();
        assertThat(notes(site, site.location(), row -> -1)).isEqualTo("[]");
    }

    @Test
    void summerTimeIsFoundThoughNoStampIsMissing() {
        SiteSeries site = series(ReferenceSite.DE_THA);
        assertThat(notes(site, site.location(), row -> row / 48 >= 87 && row / 48 < 297 ? 2 : 0))
                .containsPattern("behind the sun from about 1998-0(3-2|4-0). to 1998-10-[12]")
                .contains("--time zone=");
    }

    @Test
    void wrongSignsAreNamed() {
        SiteSeries site = series(ReferenceSite.DE_THA);
        assertThat(notes(site, new Location(51, -13.6, 1), row -> 0)).contains("sign of --longitude");
        assertThat(notes(site, new Location(51, 13.6, -1), row -> 0)).contains("sign of --utc-offset");
        assertThat(notes(site, new Location(-51, 13.6, 1), row -> 0)).contains("sign of --latitude");
        assertThat(notes(site, site.location(), row -> -2)).contains("--time zone=UTC");
    }

    @Property(tries = 25, seed = "3")
    void cloudsRaiseNoAlarmAnywhere(
            @ForAll @IntRange(min = -80, max = 80) int latitude,
            @ForAll @IntRange(min = -180, max = 180) int longitude,
            @ForAll boolean hourly,
            @ForAll long seed) {
        Random random = new Random(seed);
        SiteSeries empty = new SiteSeries(
                new Location(latitude, longitude, Math.rint(longitude / 15.0)),
                LocalDateTime.of(2021, 1, 1, 7, 0),
                Duration.ofMinutes(hourly ? 60 : 30),
                hourly ? 8760 : 17520,
                Map.of());
        // Afternoons are cloudier.
        double[] light = IntStream.range(0, empty.size())
                .mapToDouble(i -> empty.potentialRadiation()[i]
                        * random.nextDouble(0.1, empty.middle(i).getHour() < 13 ? 0.8 : 0.6))
                .toArray();
        assertThat(ClockCheck.of(empty.with(Observable.SW_IN, light))).isEmpty();
    }
}
