package org.fieldflux.daq.internal.detection;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.port.Port;
import org.fieldflux.daq.internal.port.SerialFormat;
import org.fieldflux.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetectorTest {

    private final List<String> progress = new ArrayList<>();

    private static Port playing(byte[] bytes) {
        InputStream in = new ByteArrayInputStream(bytes);
        return new Port() {
            @Override
            public int read(byte[] buffer) throws IOException {
                return Math.max(0, in.read(buffer));
            }

            @Override
            public OutputStream output() {
                throw new AssertionError("the detector must not send");
            }

            @Override
            public void close() {}
        };
    }

    // At any other speed the line delivers rubbish.
    private Optional<Finding> find(byte[] bytes, int baud) throws IOException {
        byte[] rubbish = new byte[2000];
        new Random(baud).nextBytes(rubbish);
        // The first read takes all that there is.
        return new Detector(1e-6, progress::add)
                .find(Detector.BAUDS, tried -> playing(tried == baud ? bytes : rubbish));
    }

    private static byte[] capture(String name) throws IOException {
        byte[] all = Files.readAllBytes(Needs.reference("instruments/captures/" + name));
        return Arrays.copyOf(all, Math.min(all.length, 4000));
    }

    @ParameterizedTest
    @CsvSource({
        "csat3_binary_30hz.bin, CSAT3", "csat3b_ascii_50hz.txt, CSAT3B", "ec100_binary_60hz.bin, EC100",
                "quoted_windmaster_uvw.txt, GILL_WINDMASTER",
        "li7200_datah_20hz.txt, LI_7200", "li7200_labelled_20hz.txt, LI_7200", "li7500_labelled.txt, LI_7500",
                "quoted_li7500_unlabelled.txt, LI_7500",
        "li7700_datastat.txt, LI_7700", "quoted_li8x0_xml.txt, LI_820", "quoted_metek_usa1.txt, METEK_USA1",
                "nmea_tower.txt, NMEA"
    })
    void eachCaptureIsKnownAtItsSpeed(String name, InstrumentModel model) throws IOException {
        Finding finding = find(capture(name), 19_200).orElseThrow();
        assertThat(finding.model()).contains(model);
        assertThat(finding.baud()).isEqualTo(19_200);
        assertThat(finding.format()).isEqualTo(SerialFormat.USUAL);
        assertThat(progress).hasSize(2).first().asString().startsWith("115200 baud: 2000 bytes");
    }

    @Test
    void parityShowsInTheHighestBit() throws IOException {
        byte[] bytes = "RH= 98.4 %RH T= 31.1 'C\r\n".repeat(4).getBytes(US_ASCII);
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (bytes[i] | Integer.bitCount(bytes[i]) % 2 << 7);
        }
        Finding finding = find(bytes, 4800).orElseThrow();
        assertThat(finding.model()).isEmpty();
        assertThat(finding.format()).hasToString("7E1");
        assertThat(finding.lines()).contains("RH= 98.4 %RH T= 31.1 'C");
    }

    @Test
    void theRateComesFromTheArrivals() {
        Hearing hearing = new Hearing(0);
        byte[] line = "1.5,2.5\n".getBytes(US_ASCII);
        Random random = new Random(1);
        IntStream.range(0, 30).forEach(i -> hearing.add(line, line.length, i / 20.0 + 0.016 * random.nextDouble()));
        assertThat(hearing.interpret(Map.of()).orElseThrow().rate()).isEqualTo(20);
    }
}
