package org.fieldflux.app.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.driver.Drivers;
import org.fieldflux.daq.internal.port.Port;
import org.fieldflux.daq.internal.port.PortAddress;
import org.fieldflux.daq.internal.port.TcpAddress;
import org.fieldflux.daq.internal.simulation.FrameFormat;
import org.fieldflux.daq.internal.simulation.Playback;
import org.fieldflux.daq.internal.simulation.SimulatedTower;
import org.fieldflux.daq.internal.simulation.TcpPlayer;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.IoErrors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Play one instrument of the demo's tower on a serial device or a TCP port.",
        footer = {
            "",
            "Instruments played with the same rate and seed measure the same air.",
            "",
            "Examples:",
            "  fieldflux simulate --model csat3b --port tcp://127.0.0.1:7001",
            "  fieldflux simulate --model li-7500 --port /dev/ttyUSB1 --rate 20"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class SimulateCommand extends Subcommand {

    private static final Map<InstrumentModel, FrameFormat> FORMATS = new EnumMap<>(Map.of(
            InstrumentModel.CSAT3B, FrameFormat.CSAT3B,
            InstrumentModel.GILL_WINDMASTER, FrameFormat.WINDMASTER,
            InstrumentModel.LI_7500, FrameFormat.LI7500_LABELLED));

    /** The models that there is a simulator of. */
    static final class Playable extends ModelNames {
        @Override
        Collection<InstrumentModel> models() {
            return FORMATS.keySet();
        }

        @Override
        public InstrumentModel convert(String name) {
            if (models().stream().noneMatch(model -> model.id().equalsIgnoreCase(name))) {
                throw new CommandLine.TypeConversionException(
                        "there is no simulator of \"" + name + "\". These can be played: " + String.join(", ", this));
            }
            return super.convert(name);
        }
    }

    @Option(
            names = "--model",
            required = true,
            paramLabel = "MODEL",
            converter = Playable.class,
            completionCandidates = Playable.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    InstrumentModel model;

    @Option(
            names = "--port",
            required = true,
            paramLabel = "PORT",
            description = "A serial device, or tcp://host:port to listen on.")
    String port;

    @Option(names = "--baud", paramLabel = "N", description = "By default the model's usual speed.")
    @Nullable
    Integer baud;

    @Option(names = "--rate", paramLabel = "HZ", description = "Records a second, from 1 to 50 (default: 10).")
    double rate = 10;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the weather (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Override
    public Integer call() throws InterruptedException {
        if (!(rate >= 1 && rate <= 50)) {
            throw wrongUsage("--rate must be from 1 to 50.");
        }
        FrameFormat format = requireNonNull(FORMATS.get(model));
        int speed = baud != null ? baud : Drivers.of(DriverOptions.table(model)).usualBaud();
        PortAddress address = PortAddress.parse(
                        port.matches("\\d+") ? "tcp://127.0.0.1:" + port : port, speed, Path.of(""))
                .orElseThrow(() -> wrongUsage("--port must be a serial device or tcp://host:port."));
        try {
            play(new SimulatedTower(seed, rate), format, address);
        } catch (IOException e) {
            throw new InputException(address + ": " + IoErrors.cause(e) + ".");
        }
        return 0;
    }

    private void play(SimulatedTower tower, FrameFormat format, PortAddress address)
            throws IOException, InterruptedException {
        String playing = "Playing " + model.id() + " at " + Decimals.format(rate, 4) + " Hz on ";
        if (address instanceof TcpAddress tcp) {
            try (TcpPlayer player = TcpPlayer.listen(
                    new InetSocketAddress(tcp.host(), tcp.port()), tower, format, InstantSource.system())) {
                say(playing + new TcpAddress(tcp.host(), player.port()));
                Shutdown.await();
            }
        } else {
            try (Port serial = address.open()) {
                say(playing + address);
                Playback.play(tower, format, InstantSource.system(), serial.output());
            }
        }
    }
}
