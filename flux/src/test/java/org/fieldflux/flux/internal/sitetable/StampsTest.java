package org.fieldflux.flux.internal.sitetable;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fieldflux.flux.internal.sitetable.Tables.COMPACT;
import static org.fieldflux.flux.internal.sitetable.Tables.JUNE;
import static org.fieldflux.flux.internal.sitetable.Tables.periods;
import static org.fieldflux.flux.internal.sitetable.Tables.rows;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StampsTest {

    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    private final Tables tables;

    StampsTest(@TempDir Path folder) {
        tables = new Tables(folder);
    }

    @Test
    void everyValueReachesItsPeriodWhateverTheStepStampAndOrder() {
        Random random = new Random(5);
        for (int trial = 0; trial < 60; trial++) {
            long step = 900L << random.nextInt(3);
            int halves = random.nextInt(3);
            String mark = List.of("start", "middle", "end").get(halves);
            long after = halves * step / 2;
            LocalDateTime start = LocalDateTime.of(2019, 12, 30, 0, 0).plusDays(random.nextInt(65));
            double[] expected = new double[50 + random.nextInt(200)];
            List<String> lines = new ArrayList<>();
            for (int i = 0; i < expected.length; i++) {
                boolean absent = i > 0 && i < expected.length - 1 && random.nextInt(6) == 0;
                expected[i] = absent ? NaN : random.nextInt(-500_000, 500_000) / 1e4;
                if (!absent) {
                    lines.add(start.plusSeconds(i * step + after) + "," + expected[i]);
                }
            }
            if (random.nextBoolean()) {
                Collections.shuffle(lines, random);
            }
            SiteSeries series = tables.read("time,NEE\n" + String.join("\n", lines), "marks=" + mark)
                    .series();
            assertThat(series.start(0)).isEqualTo(start);
            assertThat(series.step()).hasSeconds(step);
            assertThat(series.get(Observable.NEE)).containsExactly(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "30,2021-03-27,skipped",
        "60,2021-03-27,skipped",
        "30,2021-10-30,doubled",
        "60,2021-10-30,doubled",
        "15,2021-10-30,doubled"
    })
    void summerTimeIsNamedAndMended(int minutes, LocalDate day, String trace) {
        IntFunction<String> legal = i -> COMPACT.format(day.atStartOfDay()
                .plusMinutes((long) minutes * i)
                .atOffset(ZoneOffset.ofHours(1))
                .atZoneSameInstant(BERLIN));
        int count = 2880 / minutes;
        String ends = "TIMESTAMP_END,NEE" + rows(count, i -> legal.apply(i + 1) + "," + i / 4.0);
        String both = "TIMESTAMP_START,TIMESTAMP_END,NEE"
                + rows(count, i -> legal.apply(i) + "," + legal.apply(i + 1) + "," + i / 4.0);
        if (trace.equals("skipped")) {
            assertThat(tables.read(ends).notes().toString()).contains(trace, "summer time", "--time zone=");
        } else {
            assertThatThrownBy(() -> tables.read(ends)).hasMessageContainingAll(trace, "summer time", "--time zone=");
        }
        assertThatThrownBy(() -> tables.read(both)).hasMessageContainingAll("summer time", "--time zone=");
        for (String table : List.of(ends, both)) {
            SiteSeries series = tables.read(table, "zone=Europe/Berlin").series();
            assertThat(series.start(0)).isEqualTo(day.atStartOfDay());
            assertThat(series.get(Observable.NEE))
                    .containsExactly(
                            IntStream.range(0, count).mapToDouble(i -> i / 4.0).toArray());
        }
    }

    @ParameterizedTest
    @CsvSource({"2021-03-28,01:00 01:30 02:00 03:30 04:00", "2021-10-31,02:00 02:30 03:00 02:30 03:00"})
    void thePeriodBeforeAChangeMayEndByTheOldClock(String day, String times) {
        List<String> stamps = List.of(times.split(" "));
        SiteSeries series = tables.read(
                        "date,time,NEE" + rows(5, i -> day + "," + stamps.get(i) + "," + i), "zone=Europe/Berlin")
                .series();
        assertThat(series.start(0)).isEqualTo(day + "T00:30");
        assertThat(series.get(Observable.NEE)).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void stampsInStandardTimeAreNotTakenForLegalTime() {
        String table =
                "time,NEE" + rows(9, i -> LocalDateTime.of(2021, 3, 28, 0, 0).plusMinutes(30L * i) + ",2");
        assertThatThrownBy(() -> tables.read(table, "zone=Europe/Berlin")).hasMessageContaining("02:30 does not exist");
    }

    @Test
    void offsetsInStampsAndShiftsAreApplied() {
        String table = "time,NEE" + rows(4, i -> JUNE.plusMinutes(30L * i + 30) + ":00Z,2");
        assertThat(tables.read(table).series().start(0)).isEqualTo(JUNE.plusHours(1));
        assertThat(tables.read(table.replace("Z", "+02:00")).series().start(0)).isEqualTo(JUNE.minusHours(1));
        assertThat(tables.read(table.replace("Z", ""), "shift=-30").series().start(0))
                .isEqualTo(JUNE.minusMinutes(30));
    }

    @Test
    void stampsMayBeSpreadOverColumnsOrSecondsOff() {
        assertThat(tables.read(
                                "Y,M,D,h,min,NEE" + rows(3, i -> "2021,6,1," + i + ",0,2"),
                                "columns=Y,M,D,h,min",
                                "marks=start")
                        .series()
                        .start(0))
                .isEqualTo(JUNE);
        SiteSeries series = tables.read("time,NEE" + rows(9, i -> JUNE.plusSeconds(1800L * i + 1800 - i % 2) + "," + i))
                .series();
        assertThat(series.start(0)).isEqualTo(JUNE);
        assertThat(series.get(Observable.NEE)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
    }

    @Test
    void aCopiedRowIsUsedOnceAndAnotherUnderItsStampRefused() {
        String table = periods("NEE", 30, 3, i -> "" + i);
        assertThat(tables.read(table + "202106010030,202106010100,1").notes().toString())
                .contains("1 repeated row used once");
        assertThatThrownBy(() -> tables.read(table + "202106010030,202106010100,7"))
                .hasMessageContainingAll("table.csv:5:", "repeated from line 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2921", "0221", "2022", "2020"})
    void aMistypedYearIsRefused(String year) {
        String table = "TIMESTAMP_END,NEE"
                + rows(20, i -> COMPACT.format(JUNE.plusHours(i)).replaceFirst("2021", i == 10 ? year : "2021") + ",2");
        assertThatThrownBy(() -> tables.read(table)).hasMessageContainingAll("table.csv:12:", "the rest of the table");
    }

    @Test
    void aYearWithoutRowsIsAGap() {
        SiteInput input = tables.read("TIMESTAMP_END,NEE"
                + rows(800, i -> COMPACT.format(JUNE.plusYears(2L * (i / 400)).plusHours(i % 400)) + ",2"));
        assertThat(input.series().size()).isEqualTo(2 * 8760 + 400);
        assertThat(input.notes().toString()).contains("17120 in all");
    }

    @Test
    void damagedRowsAndStrayStampsAreCounted() {
        SiteInput input = tables.read(
                "TIMESTAMP_END,NEE" + rows(6, i -> COMPACT.format(JUNE.plusHours(i)) + "," + (i == 2 ? "#VALUE!" : "2"))
                        + "202106010517,2\n202106010600\n");
        assertThat(input.series().get(Observable.NEE)).containsExactly(2, 2, NaN, 2, 2, 2);
        assertThat(input.notes().toString()).contains("1 damaged row", "1 invalid value", "1 row off the step");
    }

    @Test
    void refusesStampsThatItWouldHaveToGuess() {
        assertThatThrownBy(() -> tables.read(periods("NEE", 10, 3, i -> "2"))).hasMessageContaining("15, 30 or 60");
        assertThatThrownBy(() -> tables.read(periods("NEE", 30, 3, i -> "2"), "marks=end"))
                .hasMessageContaining("--time shift");
        assertThatThrownBy(() -> tables.read("time,NEE" + rows(4, i -> JUNE.plusMinutes(30L * i + 15) + ",2")))
                .hasMessageContaining("marks=middle");
        assertThatThrownBy(() -> tables.read("time,NEE" + rows(4, i -> "01/06/2021 0" + i + ":00,2")))
                .hasMessageContaining("--time format=");
    }
}
