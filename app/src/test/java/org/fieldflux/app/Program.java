package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.Needs;

/** A fieldflux command as a process of its own, with its output in a file. */
final class Program implements AutoCloseable {

    private final Process process;
    private final Path log;

    Program(Path folder, Object... arguments) throws IOException {
        this(folder, Map.of(), arguments);
    }

    Program(Path folder, Map<String, String> environment, Object... arguments) throws IOException {
        this(folder, List.of(), environment, arguments);
    }

    /** Starts Java through another command. */
    Program(Path folder, List<String> through, Map<String, String> environment, Object... arguments)
            throws IOException {
        log = Files.createTempFile(folder, "program", ".log");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Needs.projectRoot().resolve("deploy/record.options"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(0, through);
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    long pid() {
        return process.pid();
    }

    /** All that it has printed. */
    String log() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    /** Waits until it has printed this, and returns the match. */
    java.util.regex.MatchResult await(String regex) throws IOException {
        Pattern pattern = Pattern.compile(regex);
        until("it prints " + regex, () -> pattern.matcher(log()).find());
        return pattern.matcher(log()).results().findFirst().orElseThrow();
    }

    /** Waits for something that it does; a failure shows its output. */
    void until(String what, Callable<Boolean> condition) throws IOException {
        try {
            Await.until(what, () -> {
                boolean alive = process.isAlive();
                boolean holds = condition.call();
                assertThat(holds || alive).as("it ended before " + what).isTrue();
                return holds;
            });
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + "\n" + log(), e);
        }
    }

    /** Ends it as a service manager would. */
    void stop() {
        process.destroy();
        Await.until("it stops", () -> !process.isAlive());
    }

    /** kill -9. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
