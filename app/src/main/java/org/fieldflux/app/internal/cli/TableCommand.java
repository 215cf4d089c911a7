package org.fieldflux.app.internal.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fieldflux.core.InputException;
import org.fieldflux.formats.internal.table.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A command whose result is one table. */
abstract class TableCommand extends Subcommand {

    @Option(names = "--out", paramLabel = "FILE", description = "Write the table here, not to standard output.")
    @Nullable
    Path out;

    @Option(names = "--strict", description = "Exit with 1 if anything was skipped.")
    boolean strict;

    /** Writes the table, and returns whether anything was skipped. */
    abstract boolean write(Writer table) throws IOException;

    @Override
    public final Integer call() throws IOException {
        boolean skipped;
        if (out == null) {
            skipped = write(program.out);
            program.out.flush();
        } else {
            refuseInputs(out);
            Files.createDirectories(out.toAbsolutePath().resolveSibling(""));
            try (AtomicFile file = new AtomicFile(out)) {
                skipped = write(file.writer());
                file.commit();
            }
        }
        return strict && skipped ? 1 : 0;
    }

    // A capture or a station file may be the only copy.
    private void refuseInputs(Path target) throws IOException {
        for (CommandLine.Model.ArgSpec argument : spec.args()) {
            if (!argument.equals(spec.findOption("--out"))
                    && argument.<Object>getValue() instanceof Path input
                    && Files.exists(input)
                    && Files.exists(target)
                    && Files.isSameFile(input, target)) {
                throw new InputException(
                        target, "is this command's input, and would be overwritten. Give --out another name.");
            }
        }
    }
}
