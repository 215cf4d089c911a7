package org.fieldflux.daq.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.formats.internal.settings.TomlFile;
import org.fieldflux.testkit.Needs;

/** What a driver makes of some bytes, read in the units of a decoded table. */
final class Decoded implements RecordSink {

    final List<List<Double>> records = new ArrayList<>();
    final List<String> damage = new ArrayList<>();
    final List<String> identities = new ArrayList<>();
    String context = "";

    private final List<Quantity> quantities;

    private Decoded(Driver driver) {
        quantities = driver.quantities();
    }

    static Driver driver(String model, String keys) {
        return Drivers.of(TomlFile.parse("model = '" + model + "'\n" + keys, Path.of("test.toml")));
    }

    /** The stream has one character for each byte. */
    static Decoded of(String model, String keys, String stream) {
        return of(driver(model, keys), stream, new Random(stream.length()));
    }

    static Decoded of(Driver driver, String stream, Random splits) {
        Decoded found = new Decoded(driver);
        Decoder decoder = driver.newDecoder();
        byte[] bytes = stream.getBytes(ISO_8859_1);
        int longest = 1 << splits.nextInt(12);
        int at = 0;
        while (at < bytes.length) {
            int length = Math.min(bytes.length - at, 1 + splits.nextInt(longest));
            decoder.accept(ByteBuffer.wrap(bytes, at, length), found);
            at += length;
        }
        decoder.finish(found);
        return found;
    }

    static String capture(String name) {
        try {
            return Files.readString(Needs.reference("instruments/captures/" + name), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String words(ByteOrder order, int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * words.length).order(order);
        IntStream.of(words).forEach(word -> bytes.putShort((short) word));
        return new String(bytes.array(), ISO_8859_1);
    }

    static char xor(String text) {
        return (char) text.chars().reduce(0, (a, b) -> a ^ b);
    }

    static String xorInHex(String text) {
        return HexFormat.of().withUpperCase().toHexDigits((byte) xor(text));
    }

    double[] column(String name) {
        int index = quantities.stream().map(Quantity::name).toList().indexOf(name);
        return records.stream()
                .mapToDouble(record -> quantities.get(index).unit().fromSi(record.get(index)))
                .toArray();
    }

    /** Compares a record with pairs such as "u=1.5 ts=NaN", to the digits that they give. */
    Decoded has(int record, String pairs) {
        assertThat(records).as("damage: %s", damage).hasSizeGreaterThan(record);
        for (String pair : pairs.split(" ", -1)) {
            String expected = pair.substring(pair.indexOf('=') + 1);
            double found = column(pair.substring(0, pair.indexOf('=')))[record];
            double tolerance =
                    expected.contains(".") ? 0.6 * Math.pow(10, expected.indexOf('.') + 1 - expected.length()) : 1e-9;
            assertThat(found).as(pair).isCloseTo(Double.parseDouble(expected), within(tolerance));
        }
        return this;
    }

    Decoded counts(int good, int damaged) {
        assertThat(records).as("damage: %s", damage).hasSize(good);
        assertThat(damage).hasSize(damaged);
        return this;
    }

    @Override
    public void record(double[] values) {
        records.add(Arrays.stream(values).boxed().toList());
    }

    @Override
    public void damaged(String cause) {
        damage.add(cause);
    }

    @Override
    public void identity(String text) {
        identities.add(text);
    }

    @Override
    public void context(byte[] frames) {
        context = new String(frames, ISO_8859_1);
    }
}
