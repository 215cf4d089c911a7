package org.fieldflux.flux.internal.screen;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.DROPPED;
import static org.fieldflux.core.internal.note.Note.Kind.SKIPPED;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.screen.ScreenRules.Storage;

/** NEE as the turbulent flux plus the change in what is stored below the instruments. */
final class StorageTerm {

    private static final double NOTABLE_SHARE = 0.05;

    private StorageTerm() {}

    /** Whether NEE is to be made from FC, rather than taken from the table. */
    static boolean isNeeded(SiteSeries series, Storage rule, List<Note> notes) {
        if (!series.has(Observable.FC)) {
            if (rule != Storage.AUTO) {
                notes.add(SKIPPED.note(
                        "--storage has no effect, since there is no FC. The table's NEE is used as it is."));
            }
            return false;
        }
        if (rule != Storage.AUTO || !series.has(Observable.NEE)) {
            return true;
        }
        double[] net = series.get(Observable.NEE);
        double[] flux = series.get(Observable.FC);
        long unused = IntStream.range(0, net.length)
                .filter(i -> Double.isNaN(net[i]) && !Double.isNaN(flux[i]))
                .count();
        if (unused > NOTABLE_SHARE * Moments.count(flux)) {
            notes.add(ASSUMED.note(
                    "The table's own NEE is used, which is missing in %d periods that have FC. --storage optional makes NEE from FC and SC instead.",
                    unused));
        }
        return false;
    }

    static SiteSeries add(SiteSeries series, Storage rule, List<Step> steps, List<Note> notes) {
        double[] flux = series.get(Observable.FC);
        if (rule == Storage.NONE || !series.has(Observable.SC)) {
            notes.add(ASSUMED.note(
                    "NEE is FC alone, %s. Over tall vegetation that understates respiration on calm nights.",
                    rule == Storage.NONE ? "as asked" : "since there is no storage term SC"));
            return series.with(Observable.NEE, flux);
        }
        double[] storage = series.get(Observable.SC);
        double[] net = new double[flux.length];
        int lacking = 0;
        for (int i = 0; i < net.length; i++) {
            boolean lacks = Double.isNaN(storage[i]) && !Double.isNaN(flux[i]);
            lacking += lacks ? 1 : 0;
            net[i] = lacks && rule == Storage.OPTIONAL ? flux[i] : flux[i] + storage[i];
        }
        steps.add(new Step("no storage term", Observable.NEE, lacking, rule == Storage.AUTO));
        if (lacking > 0) {
            notes.add(
                    rule == Storage.AUTO
                            ? DROPPED.note(
                                    "NEE is FC + SC, so %d of %d values of FC, which have no SC, become gaps. --storage optional uses FC alone there.",
                                    lacking, Moments.count(flux))
                            : ASSUMED.note("NEE is FC + SC, and FC alone in %d periods without SC.", lacking));
        }
        return series.with(Observable.NEE, net);
    }
}
