package dev.sextant.treesitter.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.sextant.internal.files.IgnoreRules;
import dev.sextant.internal.files.SourceText;
import dev.sextant.treesitter.model.SkippedFile.Cause;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jgit.attributes.Attribute;
import org.eclipse.jgit.attributes.AttributesNode;
import org.eclipse.jgit.attributes.AttributesRule;

/**
 * Tells code that the project's people wrote from code that they did not. The root's {@code .gitattributes} has the last
 * word, through {@code linguist-vendored} and {@code linguist-generated}. Thread-safe.
 */
public final class Exclusions {
    /** Below a Java source root, "vendor" is only part of a package's name. */
    private static final Pattern VENDORED_PATH = Pattern.compile(
            "(?i)^(?:(?!java/)[^/]*/)*?(_?vendor(ed)?|third[-_]?party|3rdparty|bower_components|site-packages|(?-i:Pods|Carthage)|\\.yarn)/");

    private static final Pattern GENERATED_NAME = Pattern.compile(
            "(?i)(\\.pb\\.(go|cc|h|swift)|_pb2(_grpc)?\\.pyi?|\\.(g|designer)\\.cs|[._]generated\\.\\w+)$");
    private static final Pattern MINIFIED_NAME = Pattern.compile("[.-]min\\.[cm]?js$");
    private static final Pattern GENERATED_NOTICE = Pattern.compile(
            "(?im)^[ \\t]*(?://|#|/?\\*|--|\"\"\")[^\\w@<`\\n]*+"
                    + "(?:@generated\\b|<auto-?generated|(?:auto(?:matically)?[- ]?generated|code generated) (?:by|from|file|code|with)\\b"
                    + "|this (?:file|code) (?:is |(?:is|was|has been) auto(?:matically)?[- ]?)generated\\b"
                    + "|[^`\"\\n]*generated\\b[^`\"\\n]*\\bdo not (?:edit|modify)|[^`\"\\n]*\\bdo not (?:edit|modify)\\b[^`\"\\n]*generated\\b)");

    private static final int HEAD_CHARS = 1500;
    private static final int BINARY_SAMPLE_CHARS = 8000;
    private static final int LONGEST_MEAN_LINE = 300;

    private final List<AttributesRule> lastRuleFirst;

    private Exclusions(List<AttributesRule> rules) {
        this.lastRuleFirst = rules.reversed();
    }

    static Exclusions of(Path root) {
        Path file = root.resolve(".gitattributes");
        if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
            return new Exclusions(List.of());
        }
        try {
            AttributesNode attributes = new AttributesNode();
            attributes.parse(
                    new ByteArrayInputStream(SourceText.read(file).text().getBytes(UTF_8)));
            return new Exclusions(attributes.getRules());
        } catch (IOException _) {
            return new Exclusions(List.of());
        }
    }

    /** For folders that are not even listed, because they are huge and no change in them is tracked. */
    static Optional<Cause> ofFolder(Path folder) {
        if (folder.endsWith("node_modules") || Files.exists(folder.resolve("pyvenv.cfg"))) {
            return Optional.of(Cause.VENDORED);
        }
        if (IgnoreRules.isLinkedWorkTree(folder)) {
            return Optional.of(Cause.WORKTREE);
        }
        return Files.exists(folder.resolve("CACHEDIR.TAG")) ? Optional.of(Cause.GENERATED) : Optional.empty();
    }

    Optional<Cause> ofPath(String path) {
        if (declared(path, "linguist-vendored")
                .orElseGet(() -> VENDORED_PATH.matcher(path).find())) {
            return Optional.of(Cause.VENDORED);
        }
        if (declared(path, "linguist-generated")
                .orElseGet(() -> GENERATED_NAME.matcher(path).find())) {
            return Optional.of(Cause.GENERATED);
        }
        return MINIFIED_NAME.matcher(path).find() ? Optional.of(Cause.MINIFIED) : Optional.empty();
    }

    Optional<Cause> ofText(String path, String text) {
        if (isBinary(text)) {
            return Optional.of(Cause.BINARY);
        }
        if (declared(path, "linguist-generated").isPresent()) {
            return Optional.empty();
        }
        if (hasGeneratedNotice(text)) {
            return Optional.of(Cause.GENERATED);
        }
        return isMinified(text) ? Optional.of(Cause.MINIFIED) : Optional.empty();
    }

    public static boolean isBinary(String text) {
        return text.indexOf('\0', 0, Math.min(text.length(), BINARY_SAMPLE_CHARS)) >= 0;
    }

    private static boolean hasGeneratedNotice(String text) {
        String head = text.substring(0, Math.min(text.length(), HEAD_CHARS));
        // Every notice has the word, and looking for that is far quicker.
        return head.toLowerCase(Locale.ROOT).contains("generated")
                && GENERATED_NOTICE.matcher(head).find();
    }

    /** Long lines that are full of statements, as opposed to one long string or table. */
    private static boolean isMinified(String text) {
        char lineEnd = text.indexOf('\n') < 0 ? '\r' : '\n';
        int lines = 1;
        for (int at = text.indexOf(lineEnd); at >= 0; at = text.indexOf(lineEnd, at + 1)) {
            if (text.length() / ++lines <= LONGEST_MEAN_LINE) {
                return false;
            }
        }
        return text.length() > HEAD_CHARS
                && text.chars().filter(c -> c == ';' || c == '(' || c == '{').count() > 4L * lines;
    }

    private Optional<Boolean> declared(String path, String key) {
        for (AttributesRule rule : lastRuleFirst) {
            for (Attribute attribute : rule.getAttributes()) {
                if (attribute.getKey().equals(key) && rule.isMatch(path, false)) {
                    return Optional.of(
                            attribute.getState() == Attribute.State.SET || "true".equals(attribute.getValue()));
                }
            }
        }
        return Optional.empty();
    }
}
