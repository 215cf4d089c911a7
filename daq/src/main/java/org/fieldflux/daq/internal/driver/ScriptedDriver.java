package org.fieldflux.daq.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** A driver that only listens, unless the keys identify, set_up, commands or poll ask for more. */
abstract class ScriptedDriver implements Driver {

    private static final String UNKNOWN = "is not possible: no such command is known for this model. ";

    private final List<Command> opening;
    private final Optional<String> poll;

    ScriptedDriver(SettingsTable settings, Script script) {
        List<Command> commands = new ArrayList<>();
        if (isOn(settings.get("set_up"))) {
            Supplier<List<Command>> setUp = script.setUp();
            if (setUp == null) {
                throw settings.get("set_up")
                        .error(UNKNOWN + "Use its maker's program, or give your own in `commands`.");
            }
            commands.addAll(setUp.get());
        }
        if (isOn(settings.get("identify"))) {
            if (script.queries().isEmpty()) {
                throw settings.get("identify").error(UNKNOWN + "Remove it, or give your own in `commands`.");
            }
            commands.addAll(script.queries());
        }
        if (!commands.isEmpty()) {
            commands.addAll(0, script.enter());
            commands.addAll(script.leave());
        }
        Setting own = settings.get("commands");
        for (String text : own.isPresent() ? own.texts() : List.<String>of()) {
            commands.add(Script.say(sendable(text, own), ""));
        }
        opening = List.copyOf(commands);
        poll = poll(settings.get("poll"), script.poll());
    }

    /** Whether a key that is off by default is on. */
    static boolean isOn(Setting setting) {
        return setting.isPresent() && setting.flag();
    }

    /** Whether these settings ask for polling. */
    static boolean isPolled(SettingsTable settings) {
        Setting poll = settings.get("poll");
        return poll.isFlag() ? poll.flag() : poll.isPresent();
    }

    private static Optional<String> poll(Setting setting, String usual) {
        if (setting.isPresent() && !setting.isFlag()) {
            return Optional.of(sendable(setting.verbatim(), setting));
        }
        if (isOn(setting) && usual.isEmpty()) {
            throw setting.error(UNKNOWN + "Give the text to send, such as \"SEND\\r\".");
        }
        return isOn(setting) ? Optional.of(usual) : Optional.empty();
    }

    private static String sendable(String text, Setting where) {
        if (text.isEmpty() || text.chars().anyMatch(c -> c > 0xFF)) {
            throw where.wrong("text with one character for each byte, up to \\u00FF");
        }
        if (text.endsWith("\\r") || text.endsWith("\\n")) {
            throw where.error(
                    "ends in a backslash and a letter. Write it in \"double quotes\", where \\r and \\n are line ends.");
        }
        return text;
    }

    abstract Traits traits();

    @Override
    public final Counting counting() {
        return traits().counting();
    }

    @Override
    public final double delay() {
        return traits().delay();
    }

    @Override
    public final int usualBaud() {
        return traits().usualBaud();
    }

    @Override
    public final int leastRecordBytes() {
        return traits().leastRecordBytes();
    }

    @Override
    public boolean isRegular() {
        return poll.isEmpty();
    }

    @Override
    public final List<Command> opening() {
        return opening;
    }

    @Override
    public final Optional<String> poll() {
        return poll;
    }
}
