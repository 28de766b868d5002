package dingo.proto.stream;

import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** The fields that reports and merged frames share. A read past the buffer's limit throws, as the buffer does. */
final class RecordFields {
    static final int MAX_VARINT_BYTES = 10;
    static final int MODULATION_BYTES = 4;
    /** About 35,000 years. Refusing more keeps every sum and difference of times within a long. */
    static final long MAX_TIME_US = 1L << 60;

    private static final List<Modulation.Phy> PHYS = List.of(
            Modulation.Phy.UNKNOWN, Modulation.Phy.LEGACY, Modulation.Phy.HT, Modulation.Phy.VHT, Modulation.Phy.HE);
    private static final Modulation[] LEGACY = IntStream.range(0, 512)
            .mapToObj(i -> Modulation.legacy(i >> 1, (i & 1) != 0))
            .toArray(Modulation[]::new);

    private RecordFields() {}

    static void putVarint(ByteBuffer out, long value) {
        long rest = value;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) out.put((byte) (rest | 0x80));
        out.put((byte) rest);
    }

    static long varint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; shift < 64; shift += 7) {
            byte next = in.get();
            value |= (long) (next & 0x7f) << shift;
            if (next >= 0) return value;
        }
        throw new IllegalArgumentException("a varint is too long");
    }

    static int smallVarint(ByteBuffer in) {
        long value = varint(in);
        if (value < 0 || value > Integer.MAX_VALUE) throw new IllegalArgumentException("a number is too large");
        return (int) value;
    }

    static void putSignedVarint(ByteBuffer out, long value) {
        putVarint(out, (value << 1) ^ (value >> 63));
    }

    static long signedVarint(ByteBuffer in) {
        long zigzag = varint(in);
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    static void putHeader(ByteBuffer out, MacHeader header) {
        header.copyTo(out.put((byte) header.size()));
    }

    static MacHeader header(ByteBuffer in) {
        int size = in.get() & 0xff;
        int at = in.arrayOffset() + in.position();
        in.position(in.position() + size);
        return MacHeader.of(in.array(), at, size);
    }

    static void putModulation(ByteBuffer out, Modulation modulation) {
        out.put((byte) PHYS.indexOf(modulation.phy())).put((byte) modulation.rate());
        out.put((byte) (((modulation.streams() - 1) << 4) | doublings(modulation.widthMhz() / 20)));
        out.put((byte) ((doublings(modulation.guardNs() / 400) << 4) | (modulation.options() & 15)));
    }

    static Modulation modulation(ByteBuffer in) {
        int phy = in.get() & 0xff;
        int rate = in.get() & 0xff;
        int shape = in.get() & 0xff;
        int style = in.get() & 0xff;
        if (phy == 0 || phy >= PHYS.size()) return Modulation.UNKNOWN;
        if (phy == 1) return LEGACY[(rate << 1) | (style & Modulation.SHORT_PREAMBLE)];
        return new Modulation(
                PHYS.get(phy), rate, (shape >> 4) + 1, 20 << (shape & 15), 400 << (style >> 4), style & 15);
    }

    private static int doublings(int ratio) {
        return 31 - Integer.numberOfLeadingZeros(Math.max(1, ratio));
    }
}
