package dingo.wifi.frame;

import static dingo.testing.Frames.AP;
import static dingo.testing.Frames.CLIENT;
import static dingo.wifi.frame.MacAddress.BROADCAST;
import static dingo.wifi.frame.MacAddress.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import org.junit.jupiter.api.Test;

class AddressRolesTest {
    @Test
    void anExchangeShowsBothEndsInEitherDirection() {
        assertRoles(Frames.qosData(AP, CLIENT, Frames.TO_DS, 0, 0), CLIENT, AP);
        assertRoles(Frames.qosData(CLIENT, AP, Frames.FROM_DS, 0, 0), CLIENT, AP);
        assertRoles(Frames.management(11, AP, CLIENT, AP, 0), CLIENT, AP);
        assertRoles(Frames.management(12, CLIENT, AP, AP, 0), CLIENT, AP);
        assertRoles(Frames.start(MacHeader.CONTROL, 10, 0, AP, CLIENT), CLIENT, AP);
    }

    @Test
    void broadcastsAndProbesShowNoClient() {
        assertRoles(Frames.beacon(AP, 0), NONE, AP);
        assertRoles(Frames.qosData(BROADCAST, AP, Frames.FROM_DS, 0, 0), NONE, AP);
        assertRoles(Frames.management(5, CLIENT, AP, AP, 0), NONE, AP);
        assertRoles(Frames.management(4, AP, CLIENT, AP, 0), NONE, NONE);
    }

    @Test
    void framesBetweenPeersAndScrapsShowNeither() {
        assertRoles(Frames.qosData(AP, CLIENT, 0, 0, 0), NONE, NONE);
        assertRoles(Frames.qosData(AP, CLIENT, Frames.TO_DS | Frames.FROM_DS, 0, 8), NONE, NONE);
        assertRoles(Frames.rts(AP, CLIENT), NONE, NONE);
        assertRoles(new byte[1], NONE, NONE);
    }

    private static void assertRoles(byte[] frame, long client, long accessPoint) {
        assertThat(AddressRoles.client(MacHeader.of(frame))).isEqualTo(client);
        assertThat(AddressRoles.accessPoint(MacHeader.of(frame))).isEqualTo(accessPoint);
    }
}
