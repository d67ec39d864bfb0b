package dev.sextant.treesitter.internal.source;

import dev.sextant.treesitter.model.Span;
import dev.sextant.treesitter.model.Symbol;
import java.util.List;

/** A file's symbols in one array, a quarter of their size as objects. A request looks at those of few files. */
public final class PackedSymbols {
    private static final List<Symbol.Kind> KINDS = List.of(Symbol.Kind.values());

    private final byte[] bytes;

    private PackedSymbols(byte[] bytes) {
        this.bytes = bytes;
    }

    public static PackedSymbols of(List<Symbol> symbols) {
        Packer out = new Packer().number(count(symbols));
        return new PackedSymbols(out.list(symbols, symbol -> write(symbol, out)).toBytes());
    }

    public static PackedSymbols readFrom(Unpacker in) {
        return new PackedSymbols(in.bytes());
    }

    public void writeTo(Packer out) {
        out.bytes(bytes);
    }

    /** At any depth. */
    int count() {
        return new Unpacker(bytes).integer();
    }

    List<Symbol> unpack() {
        Unpacker in = new Unpacker(bytes);
        int count = in.integer();
        return count == 0 ? List.of() : in.list(() -> read(in));
    }

    private static int count(List<Symbol> level) {
        int count = level.size();
        for (Symbol symbol : level) {
            count += count(symbol.children());
        }
        return count;
    }

    private static void write(Symbol symbol, Packer out) {
        Span span = symbol.span();
        out.string(symbol.name())
                .number(KINDS.indexOf(symbol.kind()))
                .string(symbol.owner())
                .number(span.line())
                .number(span.column())
                .number(span.endLine())
                .number(span.endColumn())
                .string(symbol.signature())
                .number(symbol.forward() ? 1 : 0)
                .list(symbol.children(), child -> write(child, out));
    }

    private static Symbol read(Unpacker in) {
        return new Symbol(
                in.string(),
                KINDS.get(in.integer()),
                in.string(),
                new Span(in.integer(), in.integer(), in.integer(), in.integer()),
                in.string(),
                in.integer() == 1,
                in.list(() -> read(in)));
    }
}
