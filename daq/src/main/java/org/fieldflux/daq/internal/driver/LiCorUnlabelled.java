package org.fieldflux.daq.internal.driver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.formats.internal.text.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Reads LI-COR's tab-separated lines, whose fields the settings list. Without a list, an original LI-7500's are told
 * by their fixed order and by the decimals that each is printed with, once two lines in a row agree.
 */
final class LiCorUnlabelled {

    private static final List<String> ALL_TEN =
            List.of("Ndx", "DiagVal", "CO2Raw", "CO2D", "H2ORaw", "H2OD", "Temp", "Pres", "Aux", "Cooler");
    private static final List<Shape> SHAPES = List.of(
            new Shape("CO2Raw", 5, -0.1, 1),
            new Shape("CO2D", 4, 5, 150),
            new Shape("H2ORaw", 5, -0.1, 1),
            new Shape("H2OD", 3, -50, 4000),
            new Shape("Temp", 2, -60, 80),
            new Shape("Pres", 1, 40, 115));
    private static final int HIGHEST_DIAGNOSTIC = 255;

    private final Columns columns;
    private final boolean infers;
    private final Fields fields = new Fields('\t');
    private Layout layout;
    private @Nullable Candidate candidate;

    private record Shape(String label, int decimals, double lowest, double highest) {}

    /** The decimals are those of the leading fields that were told by them. */
    private record Layout(List<String> labels, List<Columns.Column> columns, List<Integer> decimals) {}

    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Candidate(Layout layout, double[] values, int firstWidth) {}

    LiCorUnlabelled(Columns columns, List<String> listed, boolean original) {
        this.columns = columns;
        infers = original && listed.isEmpty();
        layout = new Layout(listed, columns.of(listed), List.of());
    }

    /** Reads a line and returns null, or returns why it cannot. */
    @Nullable
    String read(Frame line, RecordSink sink) {
        fields.split(line.bytes, 0, line.length(), Integer.MAX_VALUE);
        int count = fields.filledCount();
        if (count < 2 && count != layout.labels().size()) {
            return "it is neither labelled nor tab-separated";
        }
        boolean allTen = infers && count == ALL_TEN.size() && layout.labels().isEmpty();
        Layout found = fits(layout) ? layout : infers ? inferred(count) : null;
        if (found == null) {
            return "it has " + count + " unlabelled fields"
                    + (layout.labels().isEmpty()
                            ? ""
                            : ", expected " + layout.labels().size()) + "; list them in order with `fields`";
        }
        double[] values = columns.read(fields, 0, found.columns());
        if (values == null) {
            return "a field is not a number";
        }
        int firstWidth = fields.end(0) - fields.start(0);
        // A narrower first field may be the rest of one that was cut.
        if (candidate != null && candidate.layout().equals(found) && candidate.firstWidth() >= firstWidth) {
            columns.report(candidate.values(), sink);
            candidate = null;
            layout = found;
        }
        dropCandidate(sink);
        if (allTen || found.equals(layout)) {
            layout = found;
            columns.report(values, sink);
        } else {
            candidate = new Candidate(found, values, firstWidth);
        }
        return null;
    }

    /** Gives up a line that waits for a second like it. */
    void dropCandidate(RecordSink sink) {
        if (candidate != null) {
            sink.damaged("no second line confirms its unlabelled fields; list them in order with `fields`");
            candidate = null;
        }
    }

    private boolean fits(Layout known) {
        boolean fits = fields.filledCount() == known.labels().size();
        for (int i = 0; fits && i < known.decimals().size(); i++) {
            fits = decimals(i) == known.decimals().get(i)
                    && !(known.labels().get(i).equals("DiagVal") && fields.number(i) > HIGHEST_DIAGNOSTIC);
        }
        return fits;
    }

    private @Nullable Layout inferred(int count) {
        if (count == ALL_TEN.size()) {
            return new Layout(ALL_TEN, columns.of(ALL_TEN), List.of());
        }
        List<String> labels = new ArrayList<>();
        if (decimals(0) == 0 && (decimals(1) == 0 || fields.number(0) > HIGHEST_DIAGNOSTIC)) {
            labels.add("Ndx");
        }
        if (decimals(labels.size()) == 0 && fields.number(labels.size()) <= HIGHEST_DIAGNOSTIC) {
            labels.add("DiagVal");
        }
        for (Shape shape : SHAPES) {
            int i = labels.size();
            if (i < count
                    && decimals(i) == shape.decimals()
                    && fields.number(i) >= shape.lowest()
                    && fields.number(i) <= shape.highest()) {
                labels.add(shape.label());
            }
        }
        List<Integer> decimals =
                IntStream.range(0, labels.size()).mapToObj(this::decimals).toList();
        // One field after the pressure may be Aux or Cooler.
        if (labels.contains("Pres") && count - labels.size() <= 2) {
            labels.addAll(
                    count - labels.size() == 2
                            ? List.of("Aux", "Cooler")
                            : Collections.nCopies(count - labels.size(), Columns.PASSED_OVER));
        }
        return labels.size() == count && labels.containsAll(List.of("CO2D", "H2OD"))
                ? new Layout(labels, columns.of(labels), decimals)
                : null;
    }

    private int decimals(int field) {
        return Bytes.decimals(fields.bytes(), fields.start(field), fields.end(field));
    }
}
