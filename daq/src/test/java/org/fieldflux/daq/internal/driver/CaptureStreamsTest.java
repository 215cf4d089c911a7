package org.fieldflux.daq.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Real captures as a bad line delivers them. What they hold undisturbed is checked against outside values through `decode`. */
class CaptureStreamsTest {

    private static final int ROUNDS = 25;
    private static final int LONGEST = 24_000;

    static Stream<Arguments> captures() {
        return Stream.of(
                        "csat3 csat3_binary_30hz.bin",
                        "csat3 csat3_binary_ranges.bin",
                        "csat3b csat3b_ascii_50hz.txt",
                        "ec100 ec100_binary_60hz.bin",
                        "ec100 ec100_binary_no_gas_20hz.bin",
                        "gill-windmaster gill_2d_ascii_1hz.txt",
                        "gill-windmaster quoted_windmaster_uvw.txt",
                        "gill-windmaster quoted_windmaster_polar_errors.txt",
                        "li-7200 li7200_datah_20hz.txt",
                        "li-7200 li7200_labelled_20hz.txt",
                        "li-7200 li7200rs_li7700_datah_20hz.txt",
                        "li-7500 li7500_labelled.txt",
                        "li-7500 quoted_li7500_unlabelled.txt",
                        "li-7700 li7700_datastat.txt",
                        "li-850 quoted_li8x0_xml.txt",
                        "metek-usa1 quoted_metek_usa1.txt",
                        "nmea nmea_tower.txt",
                        "nmea nmea_week_rollover.txt")
                .map(pair -> Arguments.of(pair.substring(0, pair.indexOf(' ')), pair.substring(pair.indexOf(' ') + 1)));
    }

    // Whole records only: the binary ones divide the length.
    private static String beginning(String name) {
        String all = Decoded.capture(name);
        return all.length() <= LONGEST
                ? all
                : all.substring(0, name.endsWith(".bin") ? LONGEST : all.indexOf('\n', LONGEST) + 1);
    }

    private static String noise(Random random, int longest) {
        byte[] bytes = new byte[1 + random.nextInt(longest)];
        random.nextBytes(bytes);
        return new String(bytes, ISO_8859_1);
    }

    // A receiver's UTC rests on earlier sentences too, so it may be withheld after a loss.
    private static Set<List<Double>> allowed(Driver driver, Decoded whole) {
        Set<List<Double>> allowed = new HashSet<>(whole.records);
        int utc = driver.quantities().indexOf(Quantity.UTC);
        for (List<Double> record : utc < 0 ? List.<List<Double>>of() : whole.records) {
            List<Double> undated = new ArrayList<>(record);
            undated.set(utc, Double.NaN);
            allowed.add(undated);
        }
        return allowed;
    }

    @ParameterizedTest
    @MethodSource("captures")
    void anySplitGivesTheSameRecords(String model, String name) {
        Driver driver = Decoded.driver(model, "");
        String stream = Decoded.capture(name);
        Decoded first = Decoded.of(driver, stream, new Random(0));
        assertThat(first.records).isNotEmpty();
        Random random = new Random(1);
        for (int round = 0; round < 5; round++) {
            Decoded again = Decoded.of(driver, stream, random);
            assertThat(again.records.equals(first.records))
                    .as("the same records")
                    .isTrue();
            assertThat(again.damage).isEqualTo(first.damage);
        }
    }

    @ParameterizedTest
    @MethodSource("captures")
    void aStartAnywhereGivesTheRestAndNothingWrong(String model, String name) {
        Driver driver = Decoded.driver(model, "");
        String stream = beginning(name);
        Random random = new Random(2);
        Decoded whole = Decoded.of(driver, stream, random);
        Set<List<Double>> allowed = allowed(driver, whole);
        int first = stream.indexOf(whole.context) + whole.context.length();
        int length =
                name.endsWith(".bin") ? stream.length() / whole.records.size() : stream.indexOf('\n', first) - first;
        for (int cut = 1; cut < length; cut += 1 + length / 70) {
            Decoded rest = Decoded.of(driver, whole.context + stream.substring(first + cut), random);
            assertThat(rest.records.size()).as("cut at %d", cut).isGreaterThanOrEqualTo(whole.records.size() - 1);
            assertThat(rest.records.stream().filter(record -> !allowed.contains(record)))
                    .as("cut at %d", cut)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("captures")
    void aBurstOfNoiseCostsOnlyTheRecordsItTouches(String model, String name) {
        Driver driver = Decoded.driver(model, "");
        String stream = beginning(name);
        Random random = new Random(3);
        Decoded whole = Decoded.of(driver, stream, random);
        Set<List<Double>> allowed = allowed(driver, whole);
        int first = stream.indexOf(whole.context) + whole.context.length();
        for (int round = 0; round < ROUNDS; round++) {
            int at = first + random.nextInt(stream.length() - first);
            String burst = noise(random, round % 5 == 0 ? 5000 : 40) + "\377\376";
            Decoded found = Decoded.of(driver, stream.substring(0, at) + burst + stream.substring(at), random);
            // A CSAT3's record counts only between two sync words, and beside a second.
            int lost = model.equals("csat3") ? 3 : 2;
            assertThat(found.records.size()).as("noise at %d", at).isGreaterThanOrEqualTo(whole.records.size() - lost);
            assertThat(found.records.stream().filter(record -> !allowed.contains(record)))
                    .as("noise at %d", at)
                    .isEmpty();
            if (found.records.size() < whole.records.size()) {
                assertThat(found.damage).as("noise at %d", at).isNotEmpty();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("captures")
    void noOtherModelMakesRecordsOfThem(String model, String name) {
        String stream = beginning(name);
        for (InstrumentModel other : Drivers.models()) {
            boolean kin = other.id().equals(model) || (other.id() + model).matches("li-7[25]00li-7[257]00|(li-8.0){2}");
            if (!kin && other != InstrumentModel.TEXT && other != InstrumentModel.LI_6262) {
                assertThat(Decoded.of(other.id(), "", stream).records)
                        .as(other.id())
                        .isEmpty();
            }
        }
    }

    @Test
    void noiseAloneGivesNoRecord() {
        Random random = new Random(4);
        String stream = Stream.generate(() -> noise(random, 1000)).limit(600).collect(Collectors.joining());
        for (InstrumentModel model : Drivers.models()) {
            if (model != InstrumentModel.TEXT && model != InstrumentModel.LI_6262) {
                Decoded found = Decoded.of(model.id(), "", stream);
                assertThat(found.records).as(model.id()).isEmpty();
                assertThat(found.damage).as(model.id()).isNotEmpty();
            }
        }
    }
}
