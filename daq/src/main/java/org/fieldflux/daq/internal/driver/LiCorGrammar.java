package org.fieldflux.daq.internal.driver;

import java.nio.ByteBuffer;
import java.util.List;
import org.fieldflux.core.internal.sample.Moments;
import org.jspecify.annotations.Nullable;

/**
 * Frames LI-COR's parenthesised records, which need no line ends between them, and its tab-separated lines. The former
 * have no checksum, so a record counts as damaged when its structure is.
 */
final class LiCorGrammar implements Decoder {

    private static final String DATA = "(Data";

    // These follow a data record on its line, with the same sample's values from other instruments.
    private static final List<String> COMPANIONS = List.of("(CH4Data", "(SonicData");
    private static final List<String> IDENTITIES = List.of("(EmbeddedSW", "(Coef", "(Calibrate", "(Outputs", "(Inputs");

    // What else the instrument mixes into its data, of its own accord or in answer to a command.
    private static final List<String> OTHERS = List.of(
            "(Diagnostics",
            "(Ack",
            "(Error",
            "(Data ?",
            "(Info",
            "(Network",
            "(Clock",
            "(Flux",
            "(FlowBox",
            "(CH4 ",
            "(MeteoSensors");

    private final Columns columns;
    private final LiCorLabels labels;
    private final LiCorLabels companionLabels;
    private final LiCorUnlabelled unlabelled;
    private final LiCorTable table;
    private final Remarks remarks = new Remarks();
    private final Frame frame = new Frame();
    private int depth;

    // A table's header has parentheses that mean nothing.
    private boolean heading;

    // The pieces of one broken record are counted once, when the line ends or a good record follows.
    private boolean broken;

    // A record is held for its companions until the line ends or, without line ends, as many have come as last time.
    private double @Nullable [] held;
    private int companions;
    private int companionsAwaited;
    private boolean lineEnded = true;

    /** Only an original LI-7500's unlabelled fields can be told without a list. */
    LiCorGrammar(Columns columns, List<String> listed, boolean original) {
        this.columns = columns;
        labels = new LiCorLabels(columns);
        companionLabels = new LiCorLabels(columns);
        unlabelled = new LiCorUnlabelled(columns, listed, original);
        table = new LiCorTable(columns, listed);
    }

    @Override
    public void accept(ByteBuffer bytes, RecordSink sink) {
        while (bytes.hasRemaining()) {
            byte b = bytes.get();
            if (Bytes.isLineEnd(b)) {
                endLine(sink);
            } else if (b != 0 || frame.length() > 0) {
                frame.add(b);
                if (b <= ')' && !heading) {
                    punctuate(b, sink);
                }
            }
        }
    }

    @Override
    public void finish(RecordSink sink) {
        // Without its line end, the last number of a tab-separated line may be cut.
        if (!table.endsInChecksum(frame)) {
            broken |= !frame.isBlank(frame.length());
            frame.clear();
        }
        endLine(sink);
        unlabelled.dropCandidate(sink);
        remarks.tell(sink);
    }

    private void punctuate(byte b, RecordSink sink) {
        int start = frame.length() - DATA.length() - 1;
        if ((b == ' ' || b == '(') && start > 0 && frame.holds(DATA, start)) {
            broken = true;
            frame.keepLast(DATA.length() + 1);
            depth = 1;
        }
        if (b == '(' && depth == 0 && (frame.indexOf("DATAH\t", 0) >= 0 || LiCorTable.isPreamble(frame))) {
            heading = true;
        } else if (b == '(' && depth++ == 0) {
            broken |= !frame.isBlank(frame.length() - 1);
            frame.keepLast(1);
        } else if (b == ')' && depth > 0 && --depth == 0) {
            endRecord(sink);
            frame.clear();
        }
    }

    private void endRecord(RecordSink sink) {
        double[] values = frame.holds(DATA, 0) && !frame.overflowed() ? labels.read(frame, DATA.length()) : null;
        if (values != null && Moments.count(values) > 0) {
            release(sink);
            reportBroken(sink);
            held = values;
            companionsAwaited = lineEnded ? -1 : companions;
            companions = 0;
            lineEnded = false;
        } else if (nameLength(COMPANIONS) > 0) {
            double[] more = companionLabels.read(frame, nameLength(COMPANIONS));
            if (more != null && held != null && !broken) {
                Columns.fill(held, more);
            }
            broken |= more == null;
            companions++;
        } else if (nameLength(IDENTITIES) > 0) {
            sink.identity(frame.text());
        } else {
            broken |= nameLength(OTHERS) == 0;
        }
        if (companions == companionsAwaited) {
            release(sink);
        }
    }

    private void endLine(RecordSink sink) {
        release(sink);
        lineEnded = true;
        if (!frame.isBlank(frame.length())) {
            String cause = readLine(sink);
            if (cause != null) {
                sink.damaged(cause);
                broken = false;
            }
        }
        reportBroken(sink);
        frame.clear();
        depth = 0;
        heading = false;
    }

    private @Nullable String readLine(RecordSink sink) {
        if (LiCorTable.isIn(frame)) {
            remarks.tell(sink);
            return table.read(frame, sink);
        }
        if (LiCorTable.isPreamble(frame) && remarks.add(frame.text())) {
            return null;
        }
        return depth == 0 && !broken && !frame.overflowed()
                ? unlabelled.read(frame, sink)
                : "it is cut short or garbled";
    }

    private int nameLength(List<String> names) {
        for (String name : names) {
            if (frame.holds(name, 0)) {
                return name.length();
            }
        }
        return 0;
    }

    private void release(RecordSink sink) {
        if (held != null) {
            columns.report(held, sink);
            held = null;
        }
    }

    private void reportBroken(RecordSink sink) {
        if (broken) {
            sink.damaged("it is cut short or garbled");
        }
        broken = false;
    }
}
