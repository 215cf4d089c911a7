package org.fieldflux.daq.internal.detection;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.daq.internal.driver.Drivers;
import org.fieldflux.daq.internal.port.Port;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** Listens to a port at one speed after another until a driver can read it. It never sends. */
public final class Detector {

    /** The speeds at which the known instruments can send, the most usual first. */
    public static final List<Integer> BAUDS = List.of(115_200, 38_400, 19_200, 9600, 57_600, 4800, 2400, 1200);

    // So many bytes tell what they are, or that the speed is wrong.
    private static final int PLENTY = 600;
    private static final int MOST_BYTES = 1 << 17;

    private final Map<InstrumentModel, Driver> drivers = new EnumMap<>(InstrumentModel.class);
    private final double seconds;
    private final Consumer<String> progress;

    /** Opens the port at a speed, as 8N1 unless the user knows better. */
    public interface Opener {
        Port open(int baud) throws IOException;
    }

    /** It listens for at most so many seconds at each speed. */
    public Detector(double seconds, Consumer<String> progress) {
        this.seconds = seconds;
        this.progress = progress;
        for (InstrumentModel model : Drivers.models()) {
            // Bare numbers say nothing of what they are.
            if (model != InstrumentModel.TEXT && model != InstrumentModel.LI_6262) {
                SettingsTable table = SettingsTable.root(Path.of(model.id()));
                table.put("model", model.id(), table.place());
                drivers.put(model, Drivers.of(table));
            }
        }
    }

    /** A speed of 0 stands for a link that has none. */
    public Optional<Finding> find(List<Integer> bauds, Opener opener) throws IOException {
        for (int baud : bauds) {
            Hearing hearing = new Hearing(baud);
            try (Port port = opener.open(baud)) {
                listen(port, hearing);
            }
            Optional<Finding> finding = hearing.interpret(drivers);
            if (finding.isPresent()) {
                return finding;
            }
            progress.accept((baud > 0 ? baud + " baud: " : "")
                    + (hearing.size() == 0 ? "silence" : hearing.size() + " bytes that no driver can read"));
        }
        return Optional.empty();
    }

    // Half the time is enough for a busy instrument's rate.
    private void listen(Port port, Hearing hearing) throws IOException {
        byte[] buffer = new byte[4096];
        long start = System.nanoTime();
        double time = 0;
        while (time < (hearing.size() < PLENTY ? seconds : seconds / 2) && hearing.size() < MOST_BYTES) {
            int count = port.read(buffer);
            time = (System.nanoTime() - start) / 1e9;
            if (count > 0) {
                hearing.add(buffer, count, time);
            }
        }
    }
}
