package dev.sextant.internal.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IgnoreRulesTest {
    @TempDir
    Path root;

    @Test
    void theNearestRuleWinsButCannotReopenAnIgnoredFolder() throws IOException {
        write(".gitignore", "*.log\nbuild/\n/top.py\n!build/kept.py\n");
        write("src/.gitignore", "!kept.log\n");
        touch("a.log", "top.py", "build/kept.py", "src/top.py", "src/kept.log", "src/b.log", "src/build");
        assertThat(listed(root)).containsExactly("src/build", "src/kept.log", "src/top.py");
        assertThat(IgnoreRules.of(root).isIgnored(root.resolve("build/not/yet.py")))
                .isTrue();
    }

    @Test
    void parentsApplyUnlessTheyIgnoreTheRootItself() throws IOException {
        write(".gitignore", "*.gen.py\n/app/old/\n/scratch\n");
        touch("app/a.py", "app/a.gen.py", "app/old/b.py", "scratch/c.py");
        assertThat(listed(root.resolve("app"))).containsExactly("a.py");
        assertThat(listed(root.resolve("scratch"))).containsExactly("c.py");
    }

    @Test
    void aSubmoduleFollowsItsOwnRules() throws IOException {
        write(".git/info/exclude", "*.tmp\n");
        write(".git/modules/sub/info/exclude", "private.py\n");
        write("sub/.git", "gitdir: ../.git/modules/sub\n");
        touch("a.tmp", "sub/b.tmp", "sub/private.py");
        assertThat(listed(root)).containsExactly("sub/b.tmp");
    }

    @Test
    void readsAnIgnoreFileSavedOnWindows() throws IOException {
        Files.writeString(root.resolve(".gitignore"), "a.py\r\n[\r\nb.py\r\n", UTF_16);
        touch("a.py", "b.py", "c.py");
        assertThat(listed(root)).containsExactly("c.py");
    }

    @Test
    void survivesALinkLoop() throws IOException {
        touch("src/a.py");
        Files.createSymbolicLink(root.resolve("src/loop"), root);
        assertThat(listed(root)).containsExactly("src/a.py");
    }

    private static List<String> listed(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        IgnoreRules.of(folder).walk(folder, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return files.stream()
                .sorted()
                .filter(file -> !file.endsWith(".gitignore"))
                .map(file -> folder.relativize(file).toString())
                .toList();
    }

    private void touch(String... paths) throws IOException {
        for (String path : paths) {
            write(path, "");
        }
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        Files.writeString(root.resolve(path), text);
    }
}
