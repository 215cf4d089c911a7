package org.fieldflux.daq.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Gathers the lines that an instrument says between its records, to be told as one text. */
final class Remarks {

    // More lines than this without a record are no banner or answer, but another protocol.
    private static final int MOST_LINES = 200;
    private static final int LONGEST_LINE = 250;

    // Letters that no number holds: neither hex digits nor those of NAN.
    private static final Pattern WORDS = Pattern.compile("(?i)^\\s*[>*]|[g-mo-z].*[g-mo-z]");

    private final List<String> lines = new ArrayList<>();
    private String told = "";

    /** Whether a line reads as words, a prompt or an echoed command rather than as a garbled row of numbers. */
    static boolean isWordy(Frame line) {
        return line.isText(line.length()) && WORDS.matcher(line.text()).find();
    }

    /** False if there have been too many. */
    boolean add(String line) {
        return lines.size() < MOST_LINES
                && lines.add(
                        line.substring(0, Math.min(line.length(), LONGEST_LINE)).strip());
    }

    /** Tells what has gathered, unless it is a prompt or was the last thing told. */
    void tell(RecordSink sink) {
        if (lines.isEmpty()) {
            return;
        }
        String text = String.join("\n", lines).strip();
        lines.clear();
        if (text.length() > 2 && !text.equals(told)) {
            told = text;
            sink.identity(text);
        }
    }
}
