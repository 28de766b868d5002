package dingo.wifi.capture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What pcapng files hold besides packets, gathered by their readers for a merged file. What is equal is kept once. */
public final class CaptureMetadata {
    public static final int MAX_BYTES = 16 << 20;

    /** What the heap spends on an entry besides its bytes. */
    private static final int ENTRY_BYTES = 128;

    /** A block's content lies between its two lengths, and is little-endian. */
    record Block(int type, ByteBuffer content) {}

    private final Set<Block> blocks = new LinkedHashSet<>();
    private final Set<ByteBuffer> sectionComments = new LinkedHashSet<>();
    private final List<byte[]> interfaceOptions = new ArrayList<>();
    private int size;
    private boolean overflowed;
    private boolean nanoseconds;

    /** Whether something was left out for the limit. */
    public boolean overflowed() {
        return overflowed;
    }

    /** Whether so many bytes more can be kept. If not, they count as left out. */
    boolean admits(int bytes) {
        boolean fits = bytes <= MAX_BYTES - ENTRY_BYTES - size;
        overflowed |= !fits;
        return fits;
    }

    void addBlock(int type, byte[] content) {
        if (blocks.add(new Block(type, ByteBuffer.wrap(content)))) size += ENTRY_BYTES + content.length;
    }

    void addSection(byte[] options) {
        byte[] comments = PcapngOptions.only(options, code -> code == Pcapng.COMMENT);
        if (sectionComments.add(ByteBuffer.wrap(comments))) size += ENTRY_BYTES + comments.length;
    }

    /** Indexes are a file's own, so these are of use only if one file was read. */
    void addInterface(int index, byte[] options) {
        if (!admits(options.length)) return;
        while (interfaceOptions.size() <= index) interfaceOptions.add(CaptureFormat.NO_BYTES);
        interfaceOptions.set(index, options);
        size += options.length;
    }

    void sawNanoseconds() {
        nanoseconds = true;
    }

    boolean hasNanoseconds() {
        return nanoseconds;
    }

    Set<Block> blocks() {
        return blocks;
    }

    byte[] sectionComments() {
        var all = new ByteArrayOutputStream();
        for (ByteBuffer comments : sectionComments) {
            all.write(comments.array(), comments.arrayOffset(), comments.limit());
        }
        return all.toByteArray();
    }

    byte[] interfaceOptions(int index) {
        return index < interfaceOptions.size() ? interfaceOptions.get(index) : CaptureFormat.NO_BYTES;
    }
}
