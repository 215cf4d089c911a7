package org.fieldflux.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Skips a test that lacks something from outside the checkout. With CI=true the test fails instead. */
public final class Needs {

    private Needs() {}

    /** The root of the checkout. */
    public static Path projectRoot() {
        return Path.of(System.getProperty("fieldflux.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** A file or folder of the reference data, in ../shared/reference or under FIELDFLUX_REFERENCE. */
    public static Path reference(String relative) {
        String named = System.getenv("FIELDFLUX_REFERENCE");
        Path root = named == null ? projectRoot().resolveSibling("shared").resolve("reference") : Path.of(named);
        require(Files.isDirectory(root), "the reference data are not in ../shared/reference or FIELDFLUX_REFERENCE");
        return root.resolve(relative);
    }

    /** The program that ./run-tests has put in place. */
    public static Path tool(String name) {
        Path file = projectRoot().resolve(".tools/bin").resolve(name);
        require(
                Files.isExecutable(file),
                name + " is not in .tools/bin; ./run-tests takes it from PATH or fetches it with apt-get");
        return file;
    }

    /** Goes on if the condition holds; the reason is shown in the last lines of the run. */
    public static void require(boolean condition, String reason) {
        if (!condition && "true".equals(System.getenv("CI"))) {
            throw new AssertionError("with CI=true a skip is a failure: " + reason);
        }
        if (!condition) {
            Assumptions.abort(reason);
        }
    }
}
