package dev.sextant.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class UnreadableFilesTest extends ProductTest {
    @Test
    void anAnswerSaysWhatCouldNotBeRead() throws IOException {
        sextant.useScriptedServer();
        sextant.write("a.x", "def feed\n");
        sextant.write("locked/b.x", "feed\n");
        Path locked = sextant.project.resolve("locked");
        Files.setPosixFilePermissions(locked, Set.of());
        ProcessBuilder serve = sextant.command("serve");
        if (Files.isReadable(locked)) {
            // Root reads anything, unless it gives that up.
            List<String> confined = List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search");
            ProcessBuilder probe = sextant.program("sh", "-c", String.join(" ", confined) + " test ! -r locked");
            assumeTrue(sextant.run(probe, "").status() == 0, "this user can read any folder");
            serve.command().addAll(0, confined);
        }
        try (Served _ = new Served(sextant, serve)) {
            for (String command : List.of("references a.x:1:feed", "search feed", "diagnostics")) {
                Product.Result result = sextant.run(command.split(" "));
                assertThat(result.out() + result.err()).as(command).contains("cannot read locked: permission denied");
                assertThat(result.status()).as(command).isEqualTo(3);
            }
            assertThat(sextant.run("hover", "a.x:1:feed").status()).isZero();
            assertThat(sextant.run("diagnostics", "--exclude", "locked/").status())
                    .isZero();

            sextant.write(".gitignore", "locked");
            assertThat(sextant.run("references", "a.x:1:feed").status()).isZero();

            sextant.write(".gitignore", "");
            Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("rwx------"));
            assertThat(sextant.run("references", "a.x:1:feed"))
                    .isEqualTo(new Product.Result(0, "a.x:1:5: def feed\nlocked/b.x:1:1: feed\n", ""));
        }
    }
}
