package org.fieldflux.flux.internal.gapfill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.ReferenceSite;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Prints the figures of docs/partition-methods.md. With -Dfieldflux.masks=5 it draws as many masks as they rest on. */
class LearnedSkillTest {

    @ParameterizedTest
    @EnumSource(names = {"DE_THA", "CH_LAE"})
    void itBeatsMdsAndTheRandomForestOnTheReferenceMasks(ReferenceSite site) throws StepFailure {
        SiteSeries series = site.series();
        double[] nee = site.filtered(series);
        Map<String, BitSet> masks = new TreeMap<>();
        site.table("gap_mask.tsv")
                .rows()
                .forEach(gap -> masks.computeIfAbsent(gap.text("run"), run -> new BitSet())
                        .set((int) gap.number("first_row") - 1, (int) gap.number("last_row")));

        FillTrial trial = new FillTrial();
        for (BitSet mask : masks.values()) {
            trial.run(series, Observable.NEE, nee, nee, mask::get);
        }

        System.out.println(site + " NEE, reference masks: " + trial);
        assertThat(trial.mds.rmse()).isCloseTo(published(site, "MDS", "rmse"), within(1e-4));
        assertThat((double) trial.learned.count()).isEqualTo(published(site, "RF", "n"));
        assertThat(trial.learned.rmse()).isLessThan(0.82 * trial.mds.rmse()).isLessThan(published(site, "RF", "rmse"));
        assertThat(trial.learned.bias()).isCloseTo(0, within(0.3));
    }

    private static double published(ReferenceSite site, String method, String column) {
        return site.table("gap_skill.tsv").rows().stream()
                .filter(row ->
                        row.text("length").equals("all") && row.text("method").equals(method))
                .findFirst()
                .orElseThrow()
                .number(column);
    }

    // As in a real gap, the anemometer is out too.
    @ParameterizedTest
    @CsvSource({"DE_THA, NEE", "CH_LAE, NEE", "BR_NPW, NEE", "DE_THA, LE", "DE_THA, H"})
    void itBeatsMdsOnOtherMasksWithoutWind(ReferenceSite site, Observable variable) throws StepFailure {
        SiteSeries series = site.series();
        double[] flux = variable == Observable.NEE ? site.filtered(series) : series.get(variable);
        Random random = new Random(1);

        FillTrial trial = new FillTrial();
        for (int run = 0; run < Integer.getInteger("fieldflux.masks", 1); run++) {
            BitSet mask = FillTrial.randomMask(flux, series.perDay(), random);
            SiteSeries windless = series.with(
                            Observable.USTAR, FillTrial.blanked(series.get(Observable.USTAR), mask::get))
                    .with(Observable.WS, FillTrial.blanked(series.get(Observable.WS), mask::get));
            trial.run(windless, variable, flux, flux, mask::get);
        }

        System.out.println(site + " " + variable + ", drawn masks: " + trial);
        assertThat(trial.learned.rmse()).isLessThan(0.95 * trial.mds.rmse());
    }
}
