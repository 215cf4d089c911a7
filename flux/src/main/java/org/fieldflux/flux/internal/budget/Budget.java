package org.fieldflux.flux.internal.budget;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.gapfill.Filled;
import org.fieldflux.flux.internal.partition.LightResponsePartition;
import org.fieldflux.flux.internal.partition.NightTimePartition;
import org.fieldflux.flux.internal.ustar.Thresholds;

/**
 * All that is made of a site's series. A step that failed leaves its part empty, and a note.
 *
 * @param threshold the u* that each row was filtered by (m/s); NaN if none was found
 * @param kept the NEE that passed the filter
 * @param filled NEE, and those other fluxes and drivers that the series has
 * @param byMds NEE as MDS fills it, if the tree ensemble has taken its place
 * @param variants the same under thresholds from the bootstrap, from the lowest up
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Budget(
        SiteSeries series,
        BudgetRules rules,
        Optional<Thresholds> thresholds,
        double[] threshold,
        double[] kept,
        Map<Observable, Filled> filled,
        Optional<Filled> byMds,
        Map<Split.Method, Split> splits,
        Optional<NightTimePartition> nightTime,
        Optional<LightResponsePartition> lightResponse,
        List<Variant> variants,
        SumErrors errors,
        List<Note> notes) {

    /** NEE as MDS fills it under another threshold, and its night-time split, which is missing if there is none. */
    public record Variant(double[] net, Split split) {}

    public Filled net() {
        return requireNonNull(filled.get(Observable.NEE));
    }

    /** Missing throughout if that method failed. */
    public Split split(Split.Method method) {
        return splits.getOrDefault(
                method, new Split(SampleBlock.emptySlots(kept.length), SampleBlock.emptySlots(kept.length)));
    }
}
