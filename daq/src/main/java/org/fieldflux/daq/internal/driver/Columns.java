package org.fieldflux.daq.internal.driver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.Spelling;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.Fields;
import org.jspecify.annotations.Nullable;

/** What the labels of an instrument's fields mean. A driver fills it once; the quantities keep that order. */
final class Columns {

    /** In a list of fields, one that is not read. */
    static final String PASSED_OVER = "-";

    private static final Pattern AUXILIARY = Pattern.compile("Aux (\\d)(?: - (.*)|.*)");

    private final List<Quantity> quantities = new ArrayList<>();
    private final Map<String, Column> byLabel = new LinkedHashMap<>();
    private final Map<String, Column> onAuxiliary = new HashMap<>();
    private final List<Consumer<double[]>> completions = new ArrayList<>();
    private Predicate<double[]> refused = record -> false;
    private String refusal = "";

    /** A field's place in a record, and the unit that it is sent in. */
    record Column(int slot, Unit unit) {

        static final Column NONE = new Column(-1, Unit.NONE);

        /** Stores a sent number; false if it is malformed. */
        boolean put(double sent, double[] values) {
            values[slot] = sent == Decimals.MISSING ? Double.NaN : unit.toSi(sent);
            return sent != Decimals.MALFORMED;
        }
    }

    /** Returns the quantity's place in a record. */
    int add(Quantity quantity, String... labels) {
        return add(quantity, quantity.unit(), labels);
    }

    int add(Quantity quantity, Unit sent, String... labels) {
        if (!quantities.contains(quantity)) {
            quantities.add(quantity);
        }
        for (String label : labels) {
            byLabel.put(label, new Column(slot(quantity), sent));
        }
        return slot(quantity);
    }

    /** The same for labels that the user may also have given to an auxiliary input, as in "Aux 1 - U (m/s)". */
    int addAuxiliary(Quantity quantity, Unit sent, String... labels) {
        int slot = add(quantity, sent, labels);
        for (String label : labels) {
            onAuxiliary.put(label.toLowerCase(Locale.ROOT), new Column(slot, sent));
        }
        return slot;
    }

    /** Adds a step that derives or withdraws values before a record is reported. */
    void complete(Consumer<double[]> completion) {
        completions.add(completion);
    }

    List<Quantity> quantities() {
        return List.copyOf(quantities);
    }

    int slot(Quantity quantity) {
        return quantities.indexOf(quantity);
    }

    /** {@link Column#NONE} for a label that is not read. */
    Column of(String label) {
        Column known = byLabel.get(label);
        if (known != null) {
            return known;
        }
        Matcher input = AUXILIARY.matcher(label);
        return !input.matches()
                ? Column.NONE
                : onAuxiliary.getOrDefault(
                        String.valueOf(input.group(2)).toLowerCase(Locale.ROOT),
                        byLabel.getOrDefault("Aux" + input.group(1), Column.NONE));
    }

    List<Column> of(List<String> labels) {
        return labels.stream().map(this::of).toList();
    }

    /** The labels that a setting lists, checked; none if it is absent. */
    List<String> listedIn(Setting fields) {
        List<String> labels = fields.isPresent() ? fields.texts() : List.of();
        for (String label : labels) {
            if (label.equals(PASSED_OVER) || label.equals(LiCorTable.CHECKSUM)) {
                continue;
            }
            if (of(label).slot() < 0) {
                throw fields.error(
                        "holds \"%s\"; the nearest known field is \"%s\". Write \"-\" for a field to pass over."
                                .formatted(label, Spelling.nearest(label, byLabel.keySet())));
            }
            if (Collections.frequency(labels, label) > 1) {
                throw fields.error("holds \"%s\" twice. List each field once, in the order sent.".formatted(label));
            }
        }
        return labels;
    }

    double[] emptyRecord() {
        return SampleBlock.emptySlots(quantities.size());
    }

    /** The record in the fields from this one on; null if one that is read is not a number. */
    double @Nullable [] read(Fields fields, int first, List<Column> layout) {
        double[] values = emptyRecord();
        for (int i = 0; i < layout.size(); i++) {
            if (layout.get(i).slot() >= 0 && !layout.get(i).put(fields.number(first + i), values)) {
                return null;
            }
        }
        return values;
    }

    /** Has the records that pass this test counted as damaged, for this cause. */
    void refuse(Predicate<double[]> test, String cause) {
        refused = test;
        refusal = cause;
    }

    void report(double[] values, RecordSink sink) {
        if (refused.test(values)) {
            sink.damaged(refusal);
            return;
        }
        for (Consumer<double[]> completion : completions) {
            completion.accept(values);
        }
        sink.record(values);
    }

    /** Fills what a record lacks from another. */
    static void fill(double[] record, double[] other) {
        for (int i = 0; i < record.length; i++) {
            record[i] = Double.isNaN(record[i]) ? other[i] : record[i];
        }
    }
}
