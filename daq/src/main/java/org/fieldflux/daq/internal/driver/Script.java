package org.fieldflux.daq.internal.driver;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of how to talk to a model.
 *
 * @param enter leads into its command mode, and {@code leave} out again
 * @param setUp null if none is known; it reads its settings only when it is wanted
 * @param poll empty if none is known
 */
record Script(
        List<Command> enter,
        List<Command> leave,
        List<Command> queries,
        @Nullable Supplier<List<Command>> setUp,
        String poll) {

    static final Script NONE = new Script(List.of(), List.of(), List.of(), null, "");

    private static final Duration FOR_AWAITED = Duration.ofSeconds(3);
    private static final Duration FOR_ANSWER = Duration.ofSeconds(1);
    private static final Duration FOR_SILENT = Duration.ofMillis(300);

    /** A command, and what its answer holds if that is known. */
    static Command say(String text, String awaited) {
        return new Command(text, awaited, awaited.isEmpty() ? FOR_SILENT : FOR_AWAITED, false);
    }

    Script within(Command entering, Command leaving) {
        return new Script(List.of(entering), List.of(leaving), queries, setUp, poll);
    }

    /** The end of an answer is not known, so each query is given its whole time. */
    Script asking(String... texts) {
        return new Script(
                enter,
                leave,
                Stream.of(texts)
                        .map(text -> new Command(text, "", FOR_ANSWER, true))
                        .toList(),
                setUp,
                poll);
    }

    Script settingUp(Supplier<List<Command>> commands) {
        return new Script(enter, leave, queries, commands, poll);
    }

    Script polledBy(String text) {
        return new Script(enter, leave, queries, setUp, text);
    }
}
