package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.fieldflux.testkit.PseudoTerminal;

/** Relay boards and a Valco actuator on a pseudo-terminal, answering as protocols.md says that they do. */
final class ValveBoards implements AutoCloseable {

    private final PseudoTerminal terminal = new PseudoTerminal();
    private final Set<Integer> open = new TreeSet<>();
    private final List<Set<Integer>> history = new CopyOnWriteArrayList<>();
    private volatile boolean closed;
    private volatile boolean stuck;

    ValveBoards(String model) {
        Thread thread = new Thread(() -> serve(model));
        thread.setDaemon(true);
        thread.start();
    }

    Path device() {
        return terminal.device();
    }

    /** Each state that it has been in. */
    List<Set<Integer>> history() {
        return List.copyOf(history);
    }

    void setStuck(boolean on) {
        stuck = on;
    }

    private void serve(String model) {
        StringBuilder heard = new StringBuilder();
        while (!closed) {
            heard.append(new String(terminal.read(), ISO_8859_1));
            for (int end = end(model, heard); end > 0; end = end(model, heard)) {
                String answer = obey(model, heard.substring(0, end));
                heard.delete(0, end);
                if (history.isEmpty() || !history.get(history.size() - 1).equals(open)) {
                    history.add(Set.copyOf(open));
                }
                terminal.write(answer.getBytes(US_ASCII));
            }
            LockSupport.parkNanos(2_000_000);
        }
    }

    private static int end(String model, StringBuilder heard) {
        return model.equals("lcus") ? (heard.length() >= 4 ? 4 : 0) : heard.indexOf("\r") + 1;
    }

    private String obey(String model, String command) {
        if (model.equals("lcus")) {
            if (command.charAt(0) == 0xA0 && command.charAt(3) == 0xA0 + command.charAt(1) + command.charAt(2)) {
                set(command.charAt(1), command.charAt(2) == 1);
            }
            return "";
        }
        String text = command.strip();
        if (model.equals("numato")) {
            if (text.matches("relay (on|off) [0-9A-V]")) {
                set(
                        1 + "0123456789ABCDEFGHIJKLMNOPQRSTUV".indexOf(text.charAt(text.length() - 1)),
                        text.contains(" on "));
            }
            int mask = open.stream().mapToInt(relay -> 1 << (relay - 1)).sum();
            return text + "\n\r" + (text.equals("relay readall") ? "%04X\n\r".formatted(mask) : "") + ">";
        }
        if (text.matches("7GO\\d+") && !stuck) {
            open.clear();
            open.add(Integer.valueOf(text.substring(3)));
        }
        return text.equals("7CP")
                ? "Position is  = " + open.stream().findFirst().orElse(1) + "\r"
                : "";
    }

    private void set(int relay, boolean on) {
        if (on && !stuck) {
            open.add(relay);
        } else if (!stuck) {
            open.remove(relay);
        }
    }

    @Override
    public void close() {
        closed = true;
        terminal.close();
    }
}
