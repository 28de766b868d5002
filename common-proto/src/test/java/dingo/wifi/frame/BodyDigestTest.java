package dingo.wifi.frame;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

class BodyDigestTest {
    private static final int PROTECTED = 0x40;
    private static final long CCMP = 0x20L << 24;

    private static int digest(byte[] frame, long bodyStart, int bodyBytes) {
        byte[] body = ByteBuffer.allocate(16)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(bodyStart)
                .putLong(bodyBytes)
                .array();
        return BodyDigest.of(MacHeader.of(frame), body, 0, bodyBytes);
    }

    @Test
    void aBeaconsTimestampCountsAndNothingAfterIt() {
        byte[] beacon = Frames.beacon(Frames.AP, 1);
        assertThat(digest(beacon, 102_400, 8))
                .isEqualTo(digest(beacon, 102_400, 16))
                .isNotIn(BodyDigest.NONE, digest(beacon, 102_401, 8));
        assertThat(digest(beacon, 102_400, 7)).isEqualTo(BodyDigest.NONE);
        assertThat(digest(beacon, 0, 8)).isEqualTo(BodyDigest.NONE);
    }

    @Test
    void ofDataOnlyACiphersPacketNumberCounts() {
        byte[] encrypted = Frames.qosData(Frames.AP, Frames.CLIENT, PROTECTED, 1, 0);
        assertThat(digest(encrypted, CCMP | 1, 8)).isNotIn(BodyDigest.NONE, digest(encrypted, CCMP | 2, 8));
        assertThat(digest(encrypted, 0x03aaaa, 8)).as("decrypted by the driver").isEqualTo(BodyDigest.NONE);
        assertThat(digest(Frames.qosData(1, 0), CCMP | 1, 8)).as("in the clear").isEqualTo(BodyDigest.NONE);
    }

    @Test
    void whatAClientProbesForDoesNotCount() {
        assertThat(digest(Frames.management(4, -1, Frames.CLIENT, -1, 1), 0x6f6f6f6f, 16))
                .isEqualTo(BodyDigest.NONE);
    }
}
