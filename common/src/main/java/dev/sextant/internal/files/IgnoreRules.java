package dev.sextant.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.FileVisitor;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.jspecify.annotations.Nullable;

/**
 * What git would ignore under a folder, whether or not it is a repository: nested and parents' {@code .gitignore}
 * files, and {@code .git/info/exclude}. As in git, a nested repository or submodule follows its own rules only.
 *
 * <p>Thread-safe. Each folder's rules are read once, so make a new instance when an ignore file changes.
 */
public final class IgnoreRules {
    private static final String GIT = ".git";

    private final Path root;
    private final Map<Path, Folder> folders = new ConcurrentHashMap<>();

    private IgnoreRules(Path root) {
        this.root = root;
        // Whoever names an ignored folder as the root wants to see inside it.
        Folder inherited = withAncestors(root);
        folders.put(root, inherited.ignored ? Folder.NO_RULES.withRulesOf(root) : inherited);
    }

    public static IgnoreRules of(Path root) {
        return new IgnoreRules(root.toAbsolutePath().normalize());
    }

    /** Whether this file, or a folder above it, is ignored. It need not exist. Nothing outside the root is ignored. */
    public boolean isIgnored(Path absoluteFile) {
        Path parent = absoluteFile.getParent();
        return parent != null && parent.startsWith(root) && folder(parent).ignoresFile(absoluteFile);
    }

    /** Visits whatever is not ignored. Like git it follows no symbolic link, so it neither loops nor leaves the root. */
    public void walk(Path start, FileVisitor<Path> visitor) throws IOException {
        Files.walkFileTree(start, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
                return folder.startsWith(root) && folder(folder).ignored
                        ? FileVisitResult.SKIP_SUBTREE
                        : visitor.preVisitDirectory(folder, attributes);
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                return isIgnored(file) ? FileVisitResult.CONTINUE : visitor.visitFile(file, attributes);
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                boolean ignored = file.startsWith(root) && folder(file).ignored;
                return ignored ? FileVisitResult.CONTINUE : visitor.visitFileFailed(file, failure);
            }

            @Override
            public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException failure) throws IOException {
                return failure == null ? visitor.postVisitDirectory(folder, null) : visitFileFailed(folder, failure);
            }
        });
    }

    /** Whether {@code git worktree add} made this folder. */
    public static boolean isLinkedWorkTree(Path folder) {
        return text(folder.resolve(GIT))
                .filter(link -> link.strip().matches("gitdir:.*/worktrees/[^/]+"))
                .isPresent();
    }

    /** The text of the ignore files that bear on a root from outside its tree, where no watcher sees them change. */
    public static List<String> outerRules(Path root) {
        List<String> rules = new ArrayList<>();
        for (Path folder = root; folder != null; folder = folder.getParent()) {
            rules.add(
                    folder.equals(root)
                            ? ""
                            : text(folder.resolve(".gitignore")).orElse(""));
            if (isRepository(folder)) {
                rules.add(text(excludeFile(folder)).orElse(""));
                break;
            }
        }
        return rules;
    }

    private Folder folder(Path path) {
        Folder folder = folders.get(path);
        if (folder == null) {
            folder = folder(path.resolve("..").normalize()).child(path);
            folders.put(path, folder);
        }
        return folder;
    }

    private static Folder withAncestors(Path folder) {
        Path parent = folder.getParent();
        return parent == null || isRepository(folder)
                ? Folder.NO_RULES.withRulesOf(folder)
                : withAncestors(parent).child(folder);
    }

    private static boolean isRepository(Path folder) {
        return Files.exists(folder.resolve(GIT), NOFOLLOW_LINKS);
    }

    /** In a submodule or linked work tree, {@code .git} is a file that says where the real folder is. */
    private static Path excludeFile(Path repository) {
        Path git = repository.resolve(GIT);
        try {
            Path own = text(git)
                    .map(link ->
                            repository.resolve(link.replaceFirst("^gitdir:", "").strip()))
                    .orElse(git);
            return own.resolve(text(own.resolve("commondir")).orElse("").strip())
                    .resolve("info/exclude");
        } catch (InvalidPathException _) {
            return git.resolve("info/exclude");
        }
    }

    private static Optional<String> text(Path file) {
        try {
            return Files.isRegularFile(file) ? Optional.of(SourceText.read(file).text()) : Optional.empty();
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    /** One ignore file, whose patterns are relative to {@code base}. */
    private record Patterns(Path base, IgnoreNode node) {
        static Optional<Patterns> read(Path base, Path file) {
            try {
                Optional<String> text = text(file);
                if (text.isEmpty()) {
                    return Optional.empty();
                }
                IgnoreNode node = new IgnoreNode();
                node.parse(file.toString(), new ByteArrayInputStream(text.get().getBytes(UTF_8)));
                return Optional.of(new Patterns(base, node));
            } catch (IOException _) {
                return Optional.empty();
            }
        }

        String relative(Path path) {
            return base.relativize(path).toString().replace(File.separatorChar, '/');
        }
    }

    /** @param patterns those in force in this folder, the one that takes precedence first */
    private record Folder(boolean ignored, List<Patterns> patterns) {
        static final Folder NO_RULES = new Folder(false, List.of());
        static final Folder IGNORED = new Folder(true, List.of());

        Folder child(Path folder) {
            if (ignores(folder, file -> file.node.checkIgnored(file.relative(folder), true))) {
                return IGNORED;
            }
            return withRulesOf(folder);
        }

        boolean ignoresFile(Path path) {
            return ignores(path, file -> file.node.checkIgnored(file.relative(path), false));
        }

        Folder withRulesOf(Path folder) {
            List<Patterns> all = new ArrayList<>();
            Path own = folder.resolve(".gitignore");
            // Git does not follow a link here either.
            if (!Files.isSymbolicLink(own)) {
                Patterns.read(folder, own).ifPresent(all::add);
            }
            if (isRepository(folder)) {
                Patterns.read(folder, excludeFile(folder)).ifPresent(all::add);
            } else {
                all.addAll(patterns);
            }
            return new Folder(false, List.copyOf(all));
        }

        private boolean ignores(Path path, Function<Patterns, @Nullable Boolean> verdicts) {
            if (ignored || path.endsWith(GIT)) {
                return true;
            }
            for (Patterns file : patterns) {
                Boolean verdict = verdicts.apply(file);
                if (verdict != null) {
                    return verdict;
                }
            }
            return false;
        }
    }
}
