package org.fieldflux.daq.internal.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.Fields;
import org.jspecify.annotations.Nullable;

/** LI-COR's DATAH header with its DATA rows, and the LI-7700's DATASTATH with DATASTAT, each perhaps ending in CHK. */
final class LiCorTable {

    static final String CHECKSUM = "CHK";

    private static final String DATA = "DATA";
    private static final Pattern PREAMBLE = Pattern.compile("[A-Z][A-Za-z ]{0,30}:\t[ -~]*");

    private final Columns columns;
    private final Fields fields = new Fields('\t');
    private final Rows data = new Rows(DATA);
    private final Rows status = new Rows("DATASTAT");
    private double @Nullable [] latestStatus;

    /** The listed fields hold until a header comes. */
    LiCorTable(Columns columns, List<String> listed) {
        this.columns = columns;
        data.describe(listed);
    }

    /** Whether a line is one of those, such as {@code SN:<tab>72H-0616}, that come before a header. */
    static boolean isPreamble(Frame line) {
        return line.indexOf(":\t", 0) > 0 && PREAMBLE.matcher(line.text()).matches();
    }

    static boolean isIn(Frame line) {
        return line.indexOf(DATA, 0) >= 0;
    }

    boolean endsInChecksum(Frame line) {
        return line.holds(status.tag + "\t", 0) ? status.checked : line.holds(data.tag + "\t", 0) && data.checked;
    }

    /** Reads a line and returns null, or returns why it cannot. Where a line end was lost, the last row is read. */
    @Nullable
    String read(Frame line, RecordSink sink) {
        String cause = "it is not a DATA row";
        for (int start = line.indexOf(DATA, 0); start >= 0; start = line.indexOf(DATA, start + 1)) {
            Rows rows = line.holds(status.tag, start) ? status : data;
            int after = start + rows.tag.length();
            boolean header = line.holds("H\t", after);
            if (!header && !line.holds("\t", after)) {
                continue;
            }
            fields.split(line.bytes, start, line.length(), Integer.MAX_VALUE);
            String fault = header ? readHeader(rows, sink) : readRow(rows, sink);
            if (fault == null) {
                if (!line.isBlank(start)) {
                    sink.damaged("it is cut short");
                }
                return null;
            }
            cause = fault;
        }
        return cause;
    }

    private @Nullable String readHeader(Rows rows, RecordSink sink) {
        List<String> labels =
                IntStream.range(1, fields.filledCount()).mapToObj(this::label).toList();
        if (labels.stream().anyMatch(label -> Double.isFinite(Decimals.parse(label, false)))
                || columns.of(labels).stream().allMatch(column -> column.slot() < 0)) {
            return "its header is garbled, or names none of this model's columns";
        }
        rows.describe(labels);
        rows.header = rows.tag + "H\t" + String.join("\t", labels) + "\n";
        sink.context((data.header + status.header).getBytes(UTF_8));
        return null;
    }

    // A word processor changes a saved header's blanks and hyphens.
    private String label(int field) {
        return fields.text(field).replace('\u00A0', ' ').replaceAll("[\u2010-\u2015]", "-");
    }

    private @Nullable String readRow(Rows rows, RecordSink sink) {
        if (rows.layout.isEmpty()) {
            return "no " + rows.tag + "H header has named its columns; reconnect, or list them with `fields`";
        }
        int last = rows.layout.size();
        if (fields.count() <= last || fields.filledCount() > last + 1) {
            return "it has " + (fields.filledCount() - 1) + " columns, but its header has " + last;
        }
        if (rows.checked && fields.number(last) != sumBefore(last)) {
            return "its checksum is wrong";
        }
        double[] values = columns.read(fields, 1, rows.layout);
        if (values == null) {
            return "a field is not a number";
        }
        // Beside data rows, a status row is no sample; the next one takes over what only it tells.
        if (rows.equals(status) && !data.layout.isEmpty()) {
            latestStatus = values;
            return null;
        }
        if (latestStatus != null) {
            Columns.fill(values, latestStatus);
            latestStatus = null;
        }
        columns.report(values, sink);
        return null;
    }

    // Of all bytes from the tag through the tab before this field, modulo 256.
    private int sumBefore(int field) {
        byte[] bytes = fields.bytes();
        int end = fields.start(field);
        while (bytes[end - 1] != '\t') {
            end--;
        }
        int sum = 0;
        for (int i = fields.start(0); i < end; i++) {
            sum += bytes[i];
        }
        return sum & 0xFF;
    }

    private final class Rows {
        private final String tag;
        private String header = "";
        private List<Columns.Column> layout = List.of();
        private boolean checked;

        Rows(String tag) {
            this.tag = tag;
        }

        void describe(List<String> labels) {
            layout = columns.of(labels);
            checked = !labels.isEmpty() && labels.get(labels.size() - 1).equals(CHECKSUM);
        }
    }
}
