package org.fieldflux.publish.internal.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fieldflux.publish.internal.Samples.flux;
import static org.fieldflux.publish.internal.Samples.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.fieldflux.publish.internal.Point;

class DiskQueuePropertiesTest {

    // Points 10 to 33 all make lines of this length, so 12 fill a segment.
    private static final int LINE = 62;
    private static final int PER_SEGMENT = 12;
    private static final int SEGMENT = LINE * PER_SEGMENT;
    private static final int FIRST = 10;
    private static final List<Point> POINTS = live(FIRST, FIRST + 2 * PER_SEGMENT);

    private Path directory;

    @BeforeTry
    void createDirectory() throws IOException {
        directory = Files.createTempDirectory("outbox");
    }

    @AfterTry
    void deleteDirectory() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(directory);
    }

    private Path fillAndPick(int segment) throws IOException {
        new CursorFile(directory).save(FIRST, new Stretches());
        try (DiskQueue queue = new DiskQueue(directory, SEGMENT)) {
            queue.append(POINTS);
        }
        Path file = new Segments(directory).file(FIRST + segment * (long) PER_SEGMENT);
        assertThat(file).hasSize(SEGMENT);
        return file;
    }

    /** Drains the queue, after checking that it still takes a new point. */
    private Drained reopen() throws IOException {
        try (DiskQueue queue = new DiskQueue(directory, SEGMENT)) {
            queue.append(List.of(live(99)));
            Drained all = Drained.from(queue);
            assertThat(all.points()).endsWith(live(99));
            return new Drained(all.points().subList(0, all.points().size() - 1), all.lost());
        }
    }

    @Property(tries = 100, seed = "1")
    void truncationLosesOnlyWhatWasCut(
            @ForAll @IntRange(max = 1) int segment, @ForAll @IntRange(max = SEGMENT) int length) throws IOException {
        Path file = fillAndPick(segment);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), length));

        Drained drained = reopen();

        // A line that lacks only its end is whole.
        int whole = (length + 1) / LINE;
        List<Point> expected = new ArrayList<>(POINTS);
        expected.subList(segment * PER_SEGMENT + whole, (segment + 1) * PER_SEGMENT)
                .clear();
        assertThat(drained.points()).isEqualTo(expected);
        int torn = length > whole * LINE ? 1 : 0;
        assertThat(drained.lost()).isEqualTo(segment == 0 ? PER_SEGMENT - whole : torn);
    }

    @Property(tries = 150, seed = "2")
    void corruptionNeverAltersAPointAndSparesTheOthers(
            @ForAll @IntRange(max = 1) int segment,
            @ForAll @IntRange(max = SEGMENT - 1) int offset,
            @ForAll @Size(min = 1, max = 150) byte[] noise)
            throws IOException {
        Path file = fillAndPick(segment);
        byte[] bytes = Files.readAllBytes(file);
        int length = Math.min(noise.length, SEGMENT - offset);
        System.arraycopy(noise, 0, bytes, offset, length);
        Files.write(file, bytes);

        Drained drained = reopen();

        // A damaged line end takes the next line with it.
        int lastHit = Math.min((offset + length) / LINE, PER_SEGMENT - 1);
        List<Point> spared = new ArrayList<>(POINTS);
        spared.subList(segment * PER_SEGMENT + offset / LINE, segment * PER_SEGMENT + lastHit + 1)
                .clear();
        assertThat(POINTS).containsSubsequence(drained.points());
        assertThat(drained.points()).containsAll(spared);
        assertThat(drained.lost() > 0).isEqualTo(drained.points().size() < POINTS.size());
    }

    @Property(tries = 40, seed = "3")
    void anyMixOfAppendsDeliveriesAndRestartsDeliversEachPointOnce(
            @ForAll @Size(max = 25) List<@IntRange(min = -6, max = 9) Integer> steps) throws IOException {
        List<Point> delivered = new ArrayList<>();
        int appended = 0;
        DiskQueue queue = new DiskQueue(directory, 200);
        for (int step : steps) {
            if (step > 0) {
                queue.append(live(appended, appended + step));
                appended += step;
            } else if (step < -1) {
                Batch batch = queue.peek(-step);
                // A point arrives while the batch is on its way.
                queue.append(List.of(live(appended++)));
                delivered.addAll(batch.points());
                queue.remove(batch);
            } else {
                queue.close();
                queue = new DiskQueue(directory, 200);
            }
            assertThat(queue.backlog()).isEqualTo(appended - delivered.size());
        }
        delivered.addAll(Drained.from(queue).points());
        queue.close();

        assertThat(delivered).isEqualTo(live(0, appended));
    }

    @Property(tries = 500, seed = "4")
    void everyFiniteNumberKeepsItsBits(@ForAll long bits) throws IOException {
        double value = Double.longBitsToDouble(bits);
        byte[] line = new Entry(7, flux(1, value)).toLine();

        assertThat(Entry.fromLine(Arrays.copyOf(line, line.length - 1)))
                .isEqualTo(new Entry(7, flux(1, Double.isFinite(value) ? value : Double.NaN)));
    }
}
