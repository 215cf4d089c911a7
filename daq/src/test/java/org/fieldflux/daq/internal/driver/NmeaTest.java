package org.fieldflux.daq.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NmeaTest {

    private static final String PLACE = "4808.9993,S,01135.0798,E";

    private static double[] utc(String... sentences) {
        String stream = Stream.of(sentences)
                .map(body -> "$" + body + "*" + Decoded.xorInHex(body) + "\r\n")
                .collect(Collectors.joining());
        return Decoded.of("nmea", "", stream).counts(sentences.length, 0).column("utc");
    }

    private static String fix(String time, int quality) {
        return "GNGGA," + time + "," + PLACE + "," + quality + ",04,1.4,460.0,M,46.2,M,,";
    }

    private static String dated(String time, String status, String date, String mode) {
        return "GPRMC," + time + "," + status + "," + PLACE + ",0.1,0.0," + date + ",,," + mode;
    }

    private static double at(String time) {
        return Instant.parse(time).toEpochMilli() / 1e3;
    }

    @Test
    void theDateIsCarriedOverMidnight() {
        assertThat(utc(
                        fix("235958", 1),
                        dated("235959.50", "A", "311226", "A"),
                        fix("000000.50", 1),
                        "GPZDA,000001,01,01,2027,,"))
                .containsExactly(
                        Double.NaN,
                        at("2026-12-31T23:59:59.5Z"),
                        at("2027-01-01T00:00:00.5Z"),
                        at("2027-01-01T00:00:01Z"));
    }

    @Test
    void thereIsNoTimeThatCannotBeTrusted() {
        String good = dated("120000", "A", "010626", "A");
        for (String doubtful : List.of(
                dated("120001", "V", "010626", "N"),
                dated("120001", "A", "010626", "E"),
                dated("120001", "A", "161006", "A"),
                dated("120001", "A", "220899", "A"),
                dated("235960", "A", "300626", "A"),
                fix("120001", 0),
                fix("120001", 6),
                fix("115959", 1),
                fix("130000", 1),
                "GPZDA,120010,01,06,2026,,")) {
            assertThat(utc(good, doubtful)).as(doubtful).containsExactly(at("2026-06-01T12:00:00Z"), Double.NaN);
        }
        assertThat(utc(good, fix("120001", 0), "GPZDA,120001,01,06,2026,,")[2]).isNaN();
    }

    @Test
    void aReceiverThatRestartsGivesOnlyTheTimesOfItsFixes() {
        Decoded found = Decoded.of("nmea", "", Decoded.capture("nmea_week_rollover.txt"));
        double first = at("2019-04-07T00:03:45.03Z");
        assertThat(DoubleStream.of(found.column("utc")).filter(Double::isFinite).toArray())
                .containsExactly(new double[] {first, first, first}, within(1e-4));
        assertThat(DoubleStream.of(found.column("latitude")).filter(Double::isFinite))
                .isNotEmpty()
                .allMatch(latitude -> latitude > 48);
    }

    @Test
    void southAndKnots() {
        String body = dated("120000", "A", "010626", "A").replace("0.1,", "10,");
        Decoded.of("nmea", "", "$" + body + "*" + Decoded.xorInHex(body))
                .has(0, "latitude=-48.149988 longitude=11.584663 ground_speed=5.144 fix=1");
    }
}
