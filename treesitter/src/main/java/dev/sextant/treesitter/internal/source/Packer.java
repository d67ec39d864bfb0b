package dev.sextant.treesitter.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Writes values in few bytes, for an {@link Unpacker} to read in the same order. */
public final class Packer {
    private static final int LONGEST_NUMBER = 10;

    private byte[] out = new byte[256];
    private int length;

    public <T> Packer list(List<T> items, Consumer<T> write) {
        number(items.size());
        items.forEach(write);
        return this;
    }

    public Packer string(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    public Packer bytes(byte[] bytes) {
        number(bytes.length).reserve(bytes.length);
        System.arraycopy(bytes, 0, out, length, bytes.length);
        length += bytes.length;
        return this;
    }

    /** Seven bits a byte, the lowest first. */
    public Packer number(long value) {
        reserve(LONGEST_NUMBER);
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            out[length++] = (byte) (rest | 0x80);
        }
        out[length++] = (byte) rest;
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(out, length);
    }

    private void reserve(int more) {
        if (length + more > out.length) {
            out = Arrays.copyOf(out, 2 * (length + more));
        }
    }
}
