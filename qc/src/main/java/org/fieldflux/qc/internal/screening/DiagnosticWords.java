package org.fieldflux.qc.internal.screening;

import java.util.Arrays;
import java.util.List;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.core.internal.site.InstrumentModel;

/** Tells from an instrument's own status word what it reports, and whether a record is usable. For one thread. */
public final class DiagnosticWords {

    private final List<Flag> flags;
    private final List<String> ignored;

    // The word seldom changes, so only the latest is taken apart.
    private double latest = Double.NaN;
    private List<String> words = List.of();
    private boolean fault;

    /** For a model whose flags of these names are not to count as faults. */
    public DiagnosticWords(InstrumentModel model, List<String> ignored) {
        flags = FlagTables.of(model);
        this.ignored = ignored;
    }

    public static DiagnosticWords of(Instrument instrument) {
        return new DiagnosticWords(instrument.model(), instrument.ignoredFlags());
    }

    /** Whether the model disowns a record that carries this word, if no flag is ignored. */
    public static boolean isFault(InstrumentModel model, long word) {
        return new DiagnosticWords(model, List.of()).isFault((double) word);
    }

    /** The names of all that this model's word can report. */
    public static List<String> vocabulary(InstrumentModel model) {
        return FlagTables.of(model).stream().map(Flag::words).toList();
    }

    /** False for a missing word. */
    public boolean isFault(double word) {
        read(word);
        return fault;
    }

    /** All that the word reports, harmless and ignored conditions included. */
    public List<String> words(double word) {
        read(word);
        return words;
    }

    /** What the first faulty one of these reports. */
    public String firstFault(double[] series) {
        return String.join(
                ", ",
                words(Arrays.stream(series).filter(this::isFault).findFirst().orElse(Double.NaN)));
    }

    /** Makes the disowned samples of each series missing, and returns the number of such records. */
    public int screen(double[] statuses, List<double[]> series) {
        int removed = 0;
        for (int i = 0; i < statuses.length; i++) {
            if (!Double.isNaN(statuses[i]) && isFault(statuses[i])) {
                for (double[] values : series) {
                    values[i] = Double.NaN;
                }
                removed++;
            }
        }
        return removed;
    }

    private void read(double word) {
        if (Double.compare(word, latest) == 0) {
            return;
        }
        latest = word;
        List<Flag> raised = Double.isNaN(word)
                ? List.of()
                : flags.stream().filter(flag -> flag.isIn((long) word)).toList();
        // A value with a meaning of its own is not also read bit by bit.
        List<Flag> meant =
                raised.stream().filter(Flag::isCode).findFirst().map(List::of).orElse(raised);
        words = meant.stream().map(Flag::words).toList();
        fault = meant.stream().anyMatch(flag -> flag.disowns() && !ignored.contains(flag.words()));
    }
}
