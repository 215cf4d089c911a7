package org.fieldflux.flux.internal.sitetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fieldflux.flux.internal.sitetable.Tables.periods;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.screen.ScreenRules;
import org.fieldflux.flux.internal.screen.Screens;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AmeriFluxUploadTest {

    private final Tables tables;
    private String notes = "";

    AmeriFluxUploadTest(@TempDir Path folder) {
        tables = new Tables(folder);
    }

    private Map<String, List<String>> upload(SiteInput input, Map<Observable, double[]> filled) throws IOException {
        AmeriFluxUpload.Written written = AmeriFluxUpload.write(
                tables.folder(), "US-CRT", input, Screens.apply(input.series(), ScreenRules.DEFAULT), filled);
        notes = written.notes().toString();
        return UploadRules.check(written.file());
    }

    @Test
    void aBaseFileComesBackWithItsValues() throws IOException {
        Map<String, List<String>> columns =
                upload(SiteTable.read(TableRequest.of(Tables.base(), Tables.PLACE)), Map.of());
        assertThat(columns).containsKeys("NEE", "FC", "TS_1_1_1", "TS_2_1_1").doesNotContainKeys("VPD", "FCH4");
        List<String> lines = Files.readAllLines(Tables.base());
        List<String> names = List.of(lines.get(2).replace("_PI", "").split(","));
        columns.forEach((name, cells) -> {
            for (int row = 0; row < cells.size(); row++) {
                assertThat(Double.parseDouble(cells.get(row)))
                        .as(name)
                        .isCloseTo(
                                Double.parseDouble(lines.get(row + 3).split(",", -1)[names.indexOf(name)]),
                                within(1e-6));
            }
        });
        assertThat(notes).contains("ONEFlux", "FC (39 %)", "VPD (derived");
    }

    @Test
    void fullOutputKeepsTheRules() throws IOException {
        Map<String, List<String>> columns =
                upload(SiteTable.read(TableRequest.of(Tables.fullOutput(), Tables.PLACE)), Map.of());
        assertThat(columns.get("TA")).startsWith("10.277");
        assertThat(notes).contains("2 values of FC beyond", "the table is from CH-FRU", "SW_IN or PPFD_IN (0 %)");
    }

    @Test
    void fluxesAreScreenedAndFilledOnesStandBesideTheirOwn() throws IOException {
        SiteInput input = tables.read(
                periods("FC_1_1_1,FC_SSITC_TEST_1_1_1,USTAR,H,PPFD_IN", 60, 3, i -> "4," + i + ",0.01,20,100"));
        double[] filled = {4, 4, 5};
        Map<String, List<String>> columns =
                upload(input, Map.of(Observable.FC, filled, Observable.NEE, filled, Observable.SW_IN, filled));
        assertThat(columns).containsOnlyKeys("FC_1_1_1", "FC_F_1_1_1", "FC_SSITC_TEST_1_1_1", "USTAR", "H", "PPFD_IN");
        assertThat(columns.get("FC_1_1_1")).containsExactly("4", "4", "-9999");
        assertThat(columns.get("FC_F_1_1_1")).containsExactly("4", "4", "5");
        assertThat(notes).contains("H has no gap", "NEE (no measured values with storage)");
    }

    @Test
    void quarterHoursAreAveragedInWholePairs() throws IOException {
        String table = periods("FC,P,ZL,FC_SSITC_TEST", 15, 6, i -> i + ",1,0.1," + i % 2);
        Map<String, List<String>> columns = upload(tables.read(table, "shift=15"), Map.of());
        assertThat(columns.get("FC")).containsExactly("-9999", "1.5", "3.5", "-9999");
        assertThat(columns.get("P")).containsExactly("-9999", "2", "2", "-9999");
        assertThat(columns.get("FC_SSITC_TEST")).containsExactly("-9999", "1", "1", "-9999");
        assertThat(notes).contains("ZL (cannot be averaged)");
    }

    @Test
    void filteredFluxesAreLeftOutOrReported() throws IOException {
        assertThat(upload(tables.read(periods("NEE_VUT_REF,NEE_VUT_REF_QC,TA", 30, 3, i -> "4,0,9")), Map.of()))
                .containsOnlyKeys("TA");
        assertThat(notes).contains("NEE (u*-filtered)", "none of FC, FCH4, LE and H");
        upload(tables.read(periods("FC,USTAR", 30, 4000, i -> (i % 7 < 2 ? "" : "4") + ",0." + (i % 7 + 1))), Map.of());
        assertThat(notes).contains("as after a u* filter");
    }

    @Test
    void refusesWhatAmeriFluxWould() {
        String table = periods("FC", 30, 3, i -> "4");
        assertThatThrownBy(() -> upload(tables.read(table.replace("2021", "2921")), Map.of()))
                .hasMessageContaining("future");
        assertThatThrownBy(() -> upload(tables.read(table, "shift=10"), Map.of()))
                .hasMessageContaining("half-hours");
        assertThat(List.of("../x", "larch", "US_CRT")).noneMatch(AmeriFluxUpload::isSiteId);
    }
}
