package dev.sextant.treesitter.internal.source;

import dev.sextant.treesitter.model.Declaration;
import dev.sextant.treesitter.model.Symbol;
import java.util.ArrayList;
import java.util.List;

/**
 * All that the index keeps of a file. It depends on nothing but that file's path and text.
 *
 * @param language empty for a configuration file
 * @param packageName as the file declares it, or empty
 * @param variables top-level names that other files can use but that are not symbols
 */
public record SourceFile(
        String path,
        String language,
        String packageName,
        List<ImportStatement> imports,
        PackedSymbols packedSymbols,
        List<String> variables,
        Vocabulary vocabulary) {

    /** A file that is only searched, not parsed. */
    public static SourceFile ofProse(String path, String text) {
        return new SourceFile(
                path, "", "", List.of(), PackedSymbols.of(List.of()), List.of(), Vocabulary.ofProse(path, text));
    }

    /** Unpacks them anew at each call. */
    public List<Symbol> symbols() {
        return packedSymbols.unpack();
    }

    /** Every symbol at any depth, each before its children. */
    public List<Declaration> declarations() {
        List<Declaration> all = new ArrayList<>();
        collect(symbols(), "", all);
        return all;
    }

    public int symbolCount() {
        return packedSymbols.count();
    }

    /** The names that it adds to its package or namespace. */
    public List<String> topLevelNames() {
        return topLevelNames(variables, symbols());
    }

    static List<String> topLevelNames(List<String> variables, List<Symbol> symbols) {
        List<String> names = new ArrayList<>(variables);
        collectTopLevel(symbols, names);
        return names;
    }

    /** Whether it is a scope that many files share, and so nothing that this one defines. */
    public static boolean isNamespace(Symbol symbol) {
        return symbol.kind() == Symbol.Kind.MODULE
                && (symbol.name().contains(".") || symbol.signature().contains("namespace "));
    }

    public boolean mentions(String identifier) {
        return vocabulary.identifiers().count(Words.identifier(identifier)) > 0;
    }

    private void collect(List<Symbol> level, String container, List<Declaration> all) {
        for (Symbol symbol : level) {
            String owner = container.isEmpty() || symbol.owner().isEmpty()
                    ? container + symbol.owner()
                    : container + "." + symbol.owner();
            Declaration declaration = new Declaration(path, owner, symbol);
            all.add(declaration);
            if (!symbol.children().isEmpty()) {
                collect(symbol.children(), declaration.qualifiedName(), all);
            }
        }
    }

    private static void collectTopLevel(List<Symbol> level, List<String> names) {
        for (Symbol symbol : level) {
            if (!isNamespace(symbol)) {
                names.add(symbol.name());
            }
            if (symbol.kind() == Symbol.Kind.MODULE) {
                collectTopLevel(symbol.children(), names);
            }
        }
    }
}
