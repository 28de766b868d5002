package dingo.sniffer.report;

import dingo.proto.link.Key;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/**
 * Replaces each address in a header with a stand-in that depends only on the address and a key. So every radio gives a
 * station the same one, and copies still match. Owned by one thread.
 */
public final class Pseudonymiser {
    private static final int ADDRESS_BYTES = 6;
    private static final int BLOCK_BYTES = 16;
    private static final int[] OFFSETS = {4, 10, 16, 24};
    private static final int GROUP_BIT = 1;
    private static final int LOCAL_BIT = 2;
    private static final int CONTROL_WRAPPER = 7;

    private final Cipher cipher;
    private final byte[] block = new byte[BLOCK_BYTES];
    private final byte[] standIn = new byte[BLOCK_BYTES];

    @SuppressWarnings("InsecureCryptoUsage") // One block of AES is a keyed function here; nothing is being encrypted.
    public Pseudonymiser(Key key) {
        try {
            cipher = Cipher.getInstance("AES/ECB/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key.derive("pseudonym", new byte[0]), "AES"));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has AES", e);
        }
    }

    public FrameReport apply(FrameReport report) {
        MacHeader header = report.header();
        byte[] bytes = header.toBytes();
        for (int i = 0; i < addressesIn(header) && OFFSETS[i] < bytes.length; i++) {
            // What is left of an address in a cut header could still name a maker.
            if (OFFSETS[i] + ADDRESS_BYTES > bytes.length) Arrays.fill(bytes, OFFSETS[i], bytes.length, (byte) 0);
            else replace(bytes, OFFSETS[i]);
        }
        return new FrameReport(report.timeUs(), MacHeader.of(bytes), report.length(), report.radio(), report.digest());
    }

    private static int addressesIn(MacHeader header) {
        if (header.type() == MacHeader.CONTROL && header.subtype() == CONTROL_WRAPPER) return 1;
        return header.type() == MacHeader.DATA && header.toDs() && header.fromDs() ? 4 : 3;
    }

    /**
     * The group bit is kept and plays no part, since control frames also use it to announce a bandwidth. Group addresses
     * are replaced too: those of IPv6 hold half of a station's own.
     */
    private void replace(byte[] bytes, int at) {
        if (isAll(bytes, at, 0xff) || isAll(bytes, at, 0)) return;
        int group = bytes[at] & GROUP_BIT;
        System.arraycopy(bytes, at, block, 0, ADDRESS_BYTES);
        block[0] = (byte) (block[0] & ~GROUP_BIT);
        try {
            cipher.doFinal(block, 0, BLOCK_BYTES, standIn);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("could not make a stand-in", e);
        }
        System.arraycopy(standIn, 0, bytes, at, ADDRESS_BYTES);
        bytes[at] = (byte) ((standIn[0] & ~GROUP_BIT) | LOCAL_BIT | group);
    }

    private static boolean isAll(byte[] bytes, int at, int value) {
        for (int i = at; i < at + ADDRESS_BYTES; i++) {
            if (bytes[i] != (byte) value) return false;
        }
        return true;
    }
}
