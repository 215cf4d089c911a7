package org.fieldflux.daq.internal.driver;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.Fields;
import org.fieldflux.formats.internal.text.TextInput;
import org.jspecify.annotations.Nullable;

/** Reads the lines of a text instrument. */
final class TextLines extends LineDecoder {

    // Vaisala prints a failed value as stars or slashes.
    private static final Pattern FAILED = Pattern.compile("[-+]?[*/][*/.]*");

    // A user's pattern may backtrack badly on a long run of noise.
    private static final int LONGEST_LINE = 4096;

    private static final int MOST_SHAPES = 200;

    private final TextLayout layout;
    private final String echo;
    private final boolean answersExpected;
    private final Fields fields;
    private final Set<String> shapes = new HashSet<>();
    private boolean hasRead;

    /** The echo is the poll as the instrument may repeat it. */
    TextLines(TextLayout layout, String echo, boolean answersExpected) {
        this.layout = layout;
        this.echo = echo;
        this.answersExpected = answersExpected;
        fields = new Fields(layout.separator());
    }

    // Records may hold words too, so words are damage if they recur or, unless something was asked, once records flow.
    @Override
    boolean isRemark(Frame unread) {
        if (unread.length() > LONGEST_LINE || shapes.size() == MOST_SHAPES || !super.isRemark(unread)) {
            return false;
        }
        String text = unread.text();
        boolean recurs = !shapes.add(text.replaceAll("[-+\\d.,\\s]+", " "));
        return (answersExpected || !hasRead)
                && !recurs
                && layout.pattern()
                        .filter(pattern -> pattern.matcher(text).find())
                        .isEmpty();
    }

    // A prompt has no line end, and a value that is followed by more of the pattern has all its digits.
    @Override
    boolean provesItself(Frame last) {
        String text = last.text();
        return text.replace('>', ' ').isBlank()
                || layout.pattern()
                        .filter(pattern -> text.length() <= LONGEST_LINE)
                        .map(pattern -> pattern.matcher(text))
                        .filter(groups -> groups.find()
                                && IntStream.rangeClosed(1, groups.groupCount())
                                        .allMatch(group -> groups.end(group) < text.length()))
                        .isPresent();
    }

    @Override
    public void finish(RecordSink sink) {
        super.finish(sink);
        shapes.clear();
        hasRead = false;
    }

    @Override
    @Nullable
    String read(Frame line, RecordSink sink) {
        if (line.length() > LONGEST_LINE) {
            return "it is too long";
        }
        int start = 0;
        while (line.holds(">", start)) {
            start++;
        }
        if (isPassedOver(line, start)) {
            return null;
        }
        double[] sent = new double[layout.fields().size()];
        String cause =
                layout.pattern().isPresent() ? match(layout.pattern().get(), line, sent) : split(line, start, sent);
        for (int i = 0; cause == null && i < sent.length; i++) {
            TextLayout.Field field = layout.fields().get(i);
            if (sent[i] == Decimals.MALFORMED) {
                cause = "its field " + (field.position() + 1) + ", "
                        + field.conversion().quantity().name() + ", is not a number";
            }
            sent[i] = layout.missing().contains(sent[i])
                    ? Double.NaN
                    : field.conversion().apply(sent[i]);
        }
        if (cause == null) {
            hasRead = true;
            sink.record(sent);
        }
        return cause;
    }

    private boolean isPassedOver(Frame line, int start) {
        if (start == 0 && echo.isEmpty() && layout.skip().isEmpty()) {
            return false;
        }
        String text = line.text().substring(start).strip();
        return text.isEmpty()
                || text.equals(echo)
                || layout.skip().filter(skip -> skip.matcher(text).find()).isPresent();
    }

    private @Nullable String match(Pattern pattern, Frame line, double[] sent) {
        Matcher groups = pattern.matcher(TextInput.decode(line.bytes, 0, line.length()));
        if (!groups.find()) {
            return "it does not match the pattern";
        }
        Arrays.setAll(
                sent,
                i -> number(Objects.toString(groups.group(layout.fields().get(i).position() + 1), "")));
        return null;
    }

    // With any other count, the values may stand in each other's places.
    private @Nullable String split(Frame line, int start, double[] sent) {
        fields.split(line.bytes, start, line.length(), Integer.MAX_VALUE);
        if (fields.count() < layout.count()
                || fields.filledCount() > layout.count()
                || fields.count() > layout.count() + 1) {
            return "it has " + fields.count() + " fields, expected " + layout.count()
                    + "; check separator and field_count";
        }
        boolean empty = true;
        for (int i = 0; i < sent.length; i++) {
            int position = layout.fields().get(i).position();
            empty &= fields.start(position) == fields.end(position);
            sent[i] = fields.number(position);
            sent[i] = sent[i] == Decimals.MALFORMED ? number(fields.text(position)) : sent[i];
        }
        return empty ? "all its values are empty" : null;
    }

    private static double number(String text) {
        return FAILED.matcher(text.strip()).matches() ? Double.NaN : Decimals.parse(text, true);
    }
}
