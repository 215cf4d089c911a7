package org.fieldflux.daq.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldflux.formats.internal.table.AtomicFile;
import org.fieldflux.formats.internal.table.Durable;

/** The archive's folder {@code clock}: a file for each era, and a mark for each whose data have yet to be moved. */
public record EraJournal(Archive archive) {

    private static final Pattern NAME = Pattern.compile("(\\d{1,9})\\.(toml|move)");

    private static final Pattern SHIFT = Pattern.compile("-?\\d{1,18}");

    /** The eras that can be read, in order. */
    public List<Era> eras() {
        return numbers("toml").mapToObj(this::era).flatMap(Optional::stream).toList();
    }

    /** The number of the last era, readable or not; 0 if there is none. */
    public int lastNumber() {
        return numbers("toml").max().orElse(0);
    }

    public Optional<Era> era(int number) {
        try {
            return Era.parse(Files.readString(file(number, "toml"), ISO_8859_1));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Stores an era. If its shift is new, it is marked as waiting to be moved. */
    public void save(Era era) throws IOException {
        Durable.createFolders(folder());
        long before = era(era.number()).map(Era::shift).orElse(0L);
        if (before != era.shift()) {
            AtomicFile.write(
                    file(era.number(), "move"),
                    "former_shifts = "
                            + java.util.stream.LongStream.concat(
                                            formerShifts(era), java.util.stream.LongStream.of(before))
                                    .distinct()
                                    .boxed()
                                    .toList()
                            + "\n");
        }
        AtomicFile.write(file(era.number(), "toml"), era.text());
    }

    /** The eras whose data are to be moved, or whose fluxes to be computed again. */
    public List<Era> waiting() {
        return numbers("move").mapToObj(this::era).flatMap(Optional::stream).toList();
    }

    /** The shifts at which a waiting era's data, or their fluxes, may still lie. */
    public java.util.stream.LongStream formerShifts(Era era) throws IOException {
        Path mark = file(era.number(), "move");
        return SHIFT.matcher(Files.exists(mark) ? Files.readString(mark, ISO_8859_1) : "")
                .results()
                .mapToLong(match -> Long.parseLong(match.group()));
    }

    /** Ends an era's wait, unless it has been given yet another shift. */
    public void settle(Era era) throws IOException {
        if (era(era.number()).filter(era::equals).isPresent()) {
            Files.deleteIfExists(file(era.number(), "move"));
        }
    }

    private IntStream numbers(String ending) {
        return Archive.list(folder()).stream()
                .map(path -> NAME.matcher(String.valueOf(path.getFileName())))
                .filter(name -> name.matches() && name.group(2).equals(ending))
                .mapToInt(name -> Integer.parseInt(name.group(1)))
                .sorted();
    }

    private Path folder() {
        return archive.directory().resolve("clock");
    }

    private Path file(int number, String ending) {
        return folder().resolve(number + "." + ending);
    }
}
