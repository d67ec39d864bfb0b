package dev.sextant.treesitter.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sextant.treesitter.internal.source.Match.Range;
import dev.sextant.treesitter.model.Span;
import dev.sextant.treesitter.model.Symbol;
import dev.sextant.treesitter.model.SyntaxError;
import io.github.treesitter.jtreesitter.Node;
import io.github.treesitter.jtreesitter.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A file's syntax tree, and what can be read from it. Holds native memory until closed. For one thread. */
public final class ParsedFile implements AutoCloseable {
    private static final int MOST_ERRORS = 50;

    private final String path;
    private final String language;
    private final Utf8Text text;
    private final Tree tree;
    private final List<Match> matches;

    ParsedFile(String path, String language, Utf8Text text, SyntaxTrees.Result parsed) {
        this.path = path;
        this.language = language;
        this.text = text;
        this.tree = parsed.tree();
        this.matches = parsed.matches();
    }

    public SourceFile extract() {
        BitSet prose = new BitSet();
        for (Match match : matches) {
            Range range = match.get(Capture.PROSE);
            if (range != null) {
                prose.set(range.start(), range.end());
            }
        }
        return extract(text.bytes(), prose);
    }

    /** For the file that this is an abridgement of. Nothing tells where its prose is, so all words count as code. */
    SourceFile extractFor(String whole) {
        return extract(whole.getBytes(UTF_8), new BitSet());
    }

    boolean hasErrors() {
        return tree.getRootNode().hasError();
    }

    private SourceFile extract(byte[] words, BitSet prose) {
        Signatures signatures = new Signatures(text, tree.getRootNode());
        OutlineBuilder outline = new OutlineBuilder(text, signatures);
        Map<Integer, Match> imports = new TreeMap<>();
        List<String> variables = new ArrayList<>();
        String packageName = "";
        for (Match match : matches) {
            for (Map.Entry<Capture, Range> capture : match.captures().entrySet()) {
                Range range = capture.getValue();
                switch (capture.getKey()) {
                    case IMPORT -> imports.merge(range.start(), match, Match::better);
                    case PACKAGE -> packageName = text.slice(range.start(), range.end());
                    case VARIABLE -> variables.add(text.slice(range.start(), range.end()));
                    case Capture scope when scope.isScope() -> outline.add(scope, range, match);
                    default -> {}
                }
            }
        }
        List<Symbol> symbols = outline.build();
        return new SourceFile(
                path,
                language,
                packageName,
                imports.values().stream().map(signatures::importStatement).toList(),
                PackedSymbols.of(symbols),
                List.copyOf(variables),
                Vocabulary.of(path, words, prose, variables, symbols));
    }

    /** In order, and no more than a person would read. */
    public List<SyntaxError> errors() {
        List<SyntaxError> errors = new ArrayList<>();
        Deque<Node> pending = new ArrayDeque<>(List.of(tree.getRootNode()));
        while (!pending.isEmpty() && errors.size() < MOST_ERRORS) {
            Node node = pending.pop();
            if (!node.hasError() && !node.isError()) {
                continue;
            }
            List<Node> faulty =
                    node.getChildren().stream().filter(Node::hasError).toList();
            if (node.isMissing()) {
                errors.add(new SyntaxError(span(node), "syntax error: expected " + quoted(node)));
            } else if (faulty.isEmpty()) {
                errors.add(new SyntaxError(span(node), "syntax error"));
            } else {
                faulty.reversed().forEach(pending::push);
            }
        }
        return errors;
    }

    /** Where this name stands in code, as opposed to comments and strings. */
    public List<Span> occurrences(String name) {
        byte[] wanted = name.getBytes(UTF_8);
        byte[] bytes = text.bytes();
        Node root = tree.getRootNode();
        List<Span> found = new ArrayList<>();
        for (int start = Words.nextStart(bytes, 0);
                start < bytes.length;
                start = Words.nextStart(bytes, Words.end(bytes, start))) {
            int from = start - Words.nextStart(wanted, 0);
            int to = from + wanted.length;
            if (from >= 0
                    && to <= bytes.length
                    && Words.end(bytes, start) <= to
                    && Arrays.equals(bytes, from, to, wanted, 0, wanted.length)
                    && root.getNamedDescendant(from, to)
                            .filter(SyntaxTrees::isProse)
                            .isEmpty()) {
                found.add(text.span(from, to));
            }
        }
        return found;
    }

    /** The identifier at or just before a position; empty if there is none, or in a comment or string. */
    public String nameAt(int line, int column) {
        int offset = text.offset(line, column);
        byte[] bytes = text.bytes();
        int at = offset > 0 && (offset == bytes.length || !Words.isWordByte(bytes[offset])) ? offset - 1 : offset;
        if (at == bytes.length || !Words.isWordByte(bytes[at])) {
            return "";
        }
        return tree.getRootNode()
                .getNamedDescendant(at, at + 1)
                .filter(node -> node.getNamedChildCount() == 0 && !SyntaxTrees.isProse(node))
                .map(node -> text.slice(node.getStartByte(), node.getEndByte()))
                .orElse("");
    }

    /** The symbol's doc comment or docstring, without its markers; empty if it has none. */
    public String documentation(Symbol symbol) {
        int name = text.offset(symbol.span().line(), symbol.span().column());
        return tree.getRootNode()
                .getDescendant(name, Math.min(name + 1, text.bytes().length))
                .map(node -> new DocComments(text)
                        .of(
                                node,
                                text.offset(
                                        symbol.span().endLine(), symbol.span().endColumn())))
                .orElse("");
    }

    @Override
    public void close() {
        tree.close();
    }

    private Span span(Node node) {
        return text.span(node.getStartByte(), text.trimEnd(node.getStartByte(), node.getEndByte()));
    }

    private static String quoted(Node node) {
        return node.isNamed() ? node.getType().replace('_', ' ').strip() : '"' + node.getType() + '"';
    }
}
