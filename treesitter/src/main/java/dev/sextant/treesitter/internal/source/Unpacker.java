package dev.sextant.treesitter.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Reads what a {@link Packer} wrote. It trusts the bytes, so those from a disk must be checked first. */
public final class Unpacker {
    private final byte[] in;
    private int at;

    public Unpacker(byte[] in) {
        this.in = in;
    }

    public <T> List<T> list(Supplier<T> read) {
        int size = integer();
        if (size == 0) {
            return List.of();
        }
        List<T> items = new ArrayList<>(size);
        while (items.size() < size) {
            items.add(read.get());
        }
        return List.copyOf(items);
    }

    public String string() {
        int length = integer();
        at += length;
        return length == 0 ? "" : new String(in, at - length, length, UTF_8);
    }

    public byte[] bytes() {
        int length = integer();
        at += length;
        return Arrays.copyOfRange(in, at - length, at);
    }

    public int integer() {
        return (int) number();
    }

    public long number() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in[at++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }
}
