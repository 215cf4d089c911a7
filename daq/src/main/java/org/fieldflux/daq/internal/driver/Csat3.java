package org.fieldflux.daq.internal.driver;

import java.util.List;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.station.Station;

/** The Campbell Scientific CSAT3's five binary words, with its sync word or without. */
final class Csat3 extends ScriptedDriver {

    private static final List<Quantity> QUANTITIES = Reported.withCounts(
            1,
            Quantity.U,
            Quantity.V,
            Quantity.W,
            Quantity.SONIC_TEMPERATURE,
            Quantity.SOUND_SPEED,
            Quantity.DIAGNOSTIC,
            Quantity.COUNTER);

    // Metres a second in one count, for each range code.
    private static final double[] RESOLUTION = {0.002, 0.001, 0.0005, 0.00025};
    private static final int MISSING = 0x8000;

    // Campbell's ratio of heat capacities times its gas constant of dry air (m²/s²/K).
    private static final double GAMMA_R = 402.684;

    private static final List<Double> RATES = List.of(1.0, 2.0, 3.0, 5.0, 6.0, 10.0, 12.0, 15.0, 20.0, 30.0, 60.0);
    private static final String RATE_CODES = "256789abcde";

    private final double delay;

    Csat3(SettingsTable settings) {
        super(
                settings,
                Script.NONE
                        .within(Script.say("T", ">"), Script.say("D", ""))
                        .asking("??\r")
                        .settingUp(() -> setUp(settings)));
        // A record is two samples old.
        delay = settings.get("rate").isPresent() ? 2 / Station.rate(settings) : 0;
    }

    // "&" is not sent: it toggles the output, and would stop a sonic that is running.
    private static List<Command> setUp(SettingsTable settings) {
        int rate = RATES.indexOf(Station.rate(settings));
        if (rate < 0) {
            throw settings.get("rate").wrong("1, 2, 3, 5, 6, 10, 12, 15, 20, 30 or 60 for set_up");
        }
        return List.of(Script.say("rs 1\r", ""), Script.say("A" + RATE_CODES.charAt(rate) + "\r", ""));
    }

    @Override
    public List<Quantity> quantities() {
        return QUANTITIES;
    }

    @Override
    public Decoder newDecoder() {
        return new Csat3Framing();
    }

    @Override
    Traits traits() {
        return new Traits(Counting.RECORDS, delay, 9600, Csat3Framing.BARE);
    }

    /** Whether this fifth word stands for "no data" or "lost trigger", and so holds no counter. */
    static boolean isVoid(int status) {
        return status == 0xF03F || status == 0xF000;
    }

    static double[] values(byte[] bytes, int from, int length) {
        int status = Bytes.littleEndian(bytes, from + 8);
        double[] words = new double[4];
        for (int i = 0; i < words.length; i++) {
            int word = Bytes.littleEndian(bytes, from + 2 * i);
            words[i] = word == MISSING || isVoid(status) ? Double.NaN : (short) word;
        }
        double soundSpeed = 340 + 0.001 * words[3];
        return new double[] {
            words[0] * RESOLUTION[status >> 10 & 3],
            words[1] * RESOLUTION[status >> 8 & 3],
            words[2] * RESOLUTION[status >> 6 & 3],
            soundSpeed * soundSpeed / GAMMA_R,
            soundSpeed,
            status >> 12,
            isVoid(status) ? Double.NaN : status & 0x3F,
            length == Csat3Framing.WITH_ANALOGUE ? Bytes.littleEndian(bytes, from + Csat3Framing.BARE) : Double.NaN
        };
    }
}
