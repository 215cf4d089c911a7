package org.fieldflux.flux.internal.sitetable;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fieldflux.flux.internal.sitetable.Tables.periods;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.fieldflux.core.InputException;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.ReferenceSite;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LayoutsTest {

    private final Tables tables;

    LayoutsTest(@TempDir Path folder) {
        tables = new Tables(folder);
    }

    @ParameterizedTest
    @EnumSource
    void referenceInputsGiveTheReferenceSeriesBitForBit(ReferenceSite site) {
        SiteSeries expected = site.series();
        SiteInput input = SiteTable.read(TableRequest.of(Tables.reference(site), expected.location()));
        assertThat(input.series().start(0)).isEqualTo(expected.start(0));
        assertThat(input.series().step()).isEqualTo(expected.step());
        for (Observable variable : Observable.values()) {
            assertThat(Arrays.mismatch(input.series().get(variable), expected.get(variable)))
                    .as(variable.name())
                    .isEqualTo(-1);
        }
        assertThat(input.notes()).isEmpty();
    }

    @Test
    void oneFluxGivesItsPlaceAndAContradictionIsReported() {
        Path file = Tables.reference(ReferenceSite.BR_NPW);
        SiteInput input = SiteTable.read(Tables.unplaced(file));
        assertThat(input.series().location()).isEqualTo(new Location(-16.498, -56.412, -4));
        assertThat(input.site()).contains("BR-Npw");
        assertThat(SiteTable.read(TableRequest.of(file, new Location(-16.5, 56.412, -4)))
                        .notes())
                .singleElement()
                .asString()
                .contains("--longitude is 56.412", "says -56.412");
    }

    @Test
    void aResultsFolderGivesItsPlace() {
        tables.write("fluxes.csv", periods("FC", 30, 4, i -> "" + i));
        assertThatThrownBy(() -> SiteTable.read(Tables.unplaced(tables.folder())))
                .hasMessageContaining("Give --latitude, --longitude, --utc-offset.");
        Path provenance = tables.write(
                "provenance.toml",
                "[raw]\nutc_offset = 0\n\n[site]\nname = \"larch\"\nlatitude = 42.74\nlongitude = 141\nutc_offset = 9\n\n[[instrument]]\nname = \"sonic\"\n");
        SiteInput input = SiteTable.read(Tables.unplaced(tables.folder()));
        assertThat(input.series().location()).isEqualTo(new Location(42.74, 141, 9));
        assertThat(input.site()).contains("larch");
        assertThat(input.files()).contains(provenance);
    }

    @Test
    void fullOutputIsConvertedByItsUnits() {
        SiteInput input = SiteTable.read(TableRequest.of(Tables.fullOutput(), Tables.PLACE));
        SiteSeries series = input.series();
        assertThat(series.start(0)).isEqualTo("2024-03-29T01:00");
        assertThat(series.size()).isEqualTo(468);
        Map.of(
                        Observable.FC,
                        3.93396,
                        Observable.TA,
                        10.277,
                        Observable.VPD,
                        7.40451,
                        Observable.PA,
                        89.867,
                        Observable.USTAR,
                        0.29807,
                        Observable.FETCH_70,
                        44.3321,
                        Observable.TAU,
                        -0.0979331,
                        Observable.TAU_SSITC_TEST,
                        1.0,
                        Observable.CO2,
                        430.384)
                .forEach(
                        (variable, value) -> assertThat(series.get(variable)[0]).isCloseTo(value, within(1e-9)));
        assertThat(input.sources()).anyMatch(line -> line.matches("TA: air_temperature .* from K to °C"));
    }

    @Test
    void baseIsReadPastItsQualifiers() {
        SiteInput input = SiteTable.read(TableRequest.of(Tables.base(), Tables.PLACE));
        assertThat(input.site()).contains("US-CRT");
        assertThat(input.series().has(Observable.NEE)).isTrue();
        assertThat(input.series().get(Observable.G)).startsWith(27.4496, 26.92173);
        assertThat(input.notes().toString()).contains("G is taken from G_1_1_1 (96 values) and not from G_2_1_1");
    }

    @Test
    void theTopSensorIsUsedUnlessItIsMostlyMissing() {
        String names = "NEE,TA_1_2_1,TA_1_1_1,TA_PI_F_1_1_1";
        assertThat(tables.read(periods(names, 30, 4, i -> "2,12,11,13"))
                        .series()
                        .get(Observable.TA))
                .containsOnly(11);
        assertThat(tables.read(periods(names, 30, 4, i -> i == 0 ? "2,12,11,13" : "2,12,,13"))
                        .series()
                        .get(Observable.TA))
                .containsOnly(12);
    }

    @Test
    void eddyProsOwnEstimatesGiveWayToMeasurements() {
        SiteSeries series = tables.read(periods("FC,SC_SINGLE,TA_EP,TA_1_1_1", 30, 3, i -> "4,1,9,10"))
                .series();
        assertThat(series.get(Observable.SC)).containsOnly(1);
        assertThat(series.get(Observable.TA)).containsOnly(10);
    }

    @Test
    void aFlagGoesWithTheFluxOfItsOwnSystem() {
        String table = periods("FC_1_1_1,FC_1_2_1,FC_SSITC_TEST_1_1_1,FC_SSITC_TEST_1_2_1", 30, 4, i -> "3,4,0,2");
        assertThat(tables.read(table).series().get(Observable.FC_SSITC_TEST)).containsOnly(0);
        assertThat(tables.read(table, "FC=FC_1_2_1").series().get(Observable.FC_SSITC_TEST))
                .containsOnly(2);
    }

    @Test
    void whatFluxnetFilledInIsNoMeasurement() {
        SiteInput input = tables.read(periods(
                "TA_F,TA_F_QC,TA_ERA,NEE_CUT_REF,NEE_CUT_REF_QC,NEE_VUT_REF,NEE_VUT_REF_QC,NEE_VUT_25,TS_F_MDS_1,TS_F_MDS_1_QC,LE_F_MDS",
                60,
                3,
                i -> "10," + (2 - i) + ",11,4," + i + ",5," + i + ",6,7," + i % 2 + ",80"));
        assertThat(input.series().get(Observable.NEE)).containsExactly(5, NaN, NaN);
        assertThat(input.series().get(Observable.TA)).containsExactly(NaN, NaN, 10);
        assertThat(input.series().get(Observable.TS)).containsExactly(7, NaN, 7);
        assertThat(input.series().has(Observable.LE)).isFalse();
        assertThat(input.notes().toString())
                .contains("2 values that NEE_VUT_REF_QC marks", "already been u*-filtered", "LE_F_MDS is gap-filled");
    }

    @Test
    void aQcColumnMayBeDeclaredAFlagOfNineClasses() {
        String table = periods("FC,FC_QC", 30, 9, i -> "3," + (i + 1));
        assertThatThrownBy(() -> tables.read(table)).hasMessageContaining("--column FC_SSITC_TEST=FC_QC");
        SiteSeries series = tables.read(table, "FC_SSITC_TEST=FC_QC").series();
        assertThat(series.get(Observable.FC)).containsOnly(3);
        assertThat(series.get(Observable.FC_SSITC_TEST)).containsExactly(0, 0, 0, 1, 1, 1, 2, 2, 2);
    }

    @Test
    void anyTableIsReadByAMapping() {
        SiteSeries series = tables.read(
                        """
                Messwerte vom Turm
                Datum;Zeit;Fluss;Luft [K];Feuchte;Licht
                01.06.2021;00:15;0,44009;293,15;0,5;0
                01.06.2021;00:45;-999;293,15;1;2056,5
                01.06.2021;01:15;-0,88018;293,15;0,5;0
                """,
                        "columns=Datum,Zeit",
                        "format=dd.mm.yyyy HH:MM",
                        "marks=middle",
                        "NEE=Fluss:mg CO2 m-2 s-1",
                        "TA=Luft",
                        "RH=Feuchte:fraction",
                        "PPFD_IN=Licht")
                .series();
        assertThat(series.start(0)).isEqualTo(Tables.JUNE);
        ReferenceSite.assertAgree("NEE", series.get(Observable.NEE), new double[] {10, NaN, -20}, 1e-9);
        ReferenceSite.assertAgree("SW_IN", series.get(Observable.SW_IN), new double[] {0, 1000, 0}, 1e-9);
        // Air at 20 °C is saturated at 23.4 hPa.
        ReferenceSite.assertAgree("VPD", series.get(Observable.VPD), new double[] {11.7, 0, 11.7}, 0.02);
    }

    @Test
    void gapsInAGivenDriverStayGaps() {
        SiteInput input = tables.read(periods("NEE,SW_IN,PPFD_IN", 30, 3, i -> i == 1 ? "2,-9999,400" : "2,100,200"));
        assertThat(input.series().get(Observable.SW_IN)).containsExactly(100, NaN, 100);
        assertThat(input.notes().toString()).contains("--column SW_IN=none");
    }

    @Test
    void finerWeatherIsAveragedAndGoesFirst() {
        String logger =
                "\"TOA5\",\"met\",\"CR1000\"\n\"TIMESTAMP\",\"RECORD\",\"AirT_Avg\",\"Hum\",\"WD\",\"P\"\n\"TS\",\"RN\",\"Deg C\",\"%\",\"degrees\",\"mm\"\n\"\",\"\",\"Avg\",\"Smp\",\"WVc\",\"Tot\""
                        + Tables.rows(
                                7,
                                i -> "\"" + Tables.JUNE.plusMinutes(10L * i + 10) + "\"," + i + "," + i + ",100,"
                                        + (350 + 20 * (i % 3)) % 360 + ",1");
        SiteInput input = tables.readWith(periods("NEE,TA,VPD", 30, 3, i -> "2,30,9"), logger, "TA=AirT_Avg", "RH=Hum");
        SiteSeries series = input.series();
        assertThat(input.notes().toString()).contains("missing in the rest");
        assertThat(series.get(Observable.TA)).containsExactly(1, 4, NaN);
        assertThat(series.get(Observable.P)).containsExactly(3, 3, NaN);
        assertThat(series.get(Observable.VPD)).containsExactly(0, 0, NaN);
        assertThat(series.get(Observable.WD)[0]).isCloseTo(10, within(1e-9));
    }

    @Test
    void weatherMayBeCoarserAndKeepAnotherClock() {
        String weather = "time,Tair,P\n2021-05-31 23:00,11,2\n2021-06-01 00:00,12,4\n2021-06-01 01:00,13,0\n";
        String fluxes = periods("NEE", 30, 4, i -> "2");
        SiteSeries series = tables.readWith(fluxes, weather, "weather-zone=UTC", "weather-marks=start")
                .series();
        assertThat(series.get(Observable.TA)).containsExactly(11, 11, 12, 12);
        assertThat(series.get(Observable.P)).containsExactly(1, 1, 2, 2);
        assertThat(tables.readWith(periods("NEE,TA", 30, 9, i -> "2,8"), weather)
                        .notes()
                        .toString())
                .contains("though TA of");
        assertThatThrownBy(() -> tables.readWith(fluxes, weather.replace("2021", "2020")))
                .hasMessageContaining("weather of the same time");
        assertThatThrownBy(() -> tables.readWith(fluxes, weather, "weather-shift=10"))
                .hasMessageContaining("do not fit");
        assertThatThrownBy(() -> tables.readWith(fluxes, weather.replace("Tair,P", "a,b")))
                .hasMessageContaining("known as weather");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TA,WS     | 288.15,1   | kelvin       | TA=TA:K       | TA    | 15
            TA,WS     | 68,1       | °F           | TA=TA:degF    | TA    | 20
            VPD,WS    | 1200,1     | pascal       | VPD=VPD:Pa    | VPD   | 12
            VPD,TA,RH | 1.17,20,50 | kPa          | VPD=VPD:kPa   | VPD   | 11.7
            VPD,TA,RH | 61,0,90    | pascal       | VPD=VPD:Pa    | VPD   | 0.61
            VPD,TA    | 1.17,20    | kPa          | VPD=VPD:kPa   | VPD   | 11.7
            RH,WS     | 0.8,1      | fraction     | RH=RH:fraction | RH   | 80
            USTAR,WS  | 40,1       | from 0 to 8  | USTAR=USTAR:cm/s | USTAR | 0.4
            Rg,WS     | 2056.5,1   | PPFD         | PPFD_IN=Rg    | SW_IN | 1000
            TA [R],WS | 15,1       | no unit known | TA=TA:degC   | TA    | 15
            """)
    void aWrongUnitIsNamedAndItsRemedyWorks(
            String names, String cells, String cause, String remedy, Observable variable, double value) {
        String table = periods("NEE," + names, 60, 340, i -> "2," + cells);
        assertThatThrownBy(() -> tables.read(table))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(cause, "--column");
        assertThat(tables.read(table, remedy).series().get(variable)[0]).isCloseTo(value, within(1e-9));
    }

    @Test
    void aFaultInAMinorVariableCostsOnlyThat() {
        SiteInput input = tables.read(periods("NEE,PA", 30, 30, i -> "0.3,98000"));
        assertThat(input.series().has(Observable.PA)).isFalse();
        assertThat(input.notes().toString()).contains("--column PA=PA:Pa", "NEE hardly ever reaches 1.5");
    }

    @Test
    void aThousandsSeparatorIsNotTakenForADecimalMark() {
        String table = periods("NEE,PPFD_IN", 30, 3, i -> "2.5,987").replace(',', ';');
        assertThatThrownBy(() -> tables.read(table.replaceFirst("987", "1,234")))
                .hasMessageContainingAll("table.csv:2:", "thousands");
        assertThat(tables.read(table.replace("2.5", "2,125")).series().get(Observable.NEE))
                .containsOnly(2.125);
    }

    @Test
    void refusesWhatItCannotUse() {
        assertThatThrownBy(() -> tables.read(periods("LE", 30, 3, i -> "2"))).hasMessageContaining("--column NEE=NAME");
        assertThatThrownBy(() -> tables.read(periods("NEE,NEE", 30, 3, i -> "2,3")))
                .hasMessageContaining("two columns named NEE");
        assertThatThrownBy(() -> tables.read(periods("Flux", 30, 3, i -> "2"), "NEE=Flox"))
                .hasMessageContaining("nearest is Flux");
        assertThatThrownBy(() -> tables.read("a,b\n1,2\n")).hasMessageContaining("--time columns=");
        assertThatThrownBy(() -> tables.read("")).hasMessageContaining("is empty");
    }
}
