package dingo.controller.survey;

import dingo.wifi.frame.AddressRoles;
import dingo.wifi.frame.FrameKinds;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;

/** Frames that no filter or strategy can tell apart, with the header of one of them. */
record Flow(MacHeader header, double frames, double bytes) {
    static long keyOf(MacHeader header) {
        long key = 2L * FrameKinds.of(header) + (AddressRoles.isVoice(header) ? 1 : 0);
        key = mix(mix(mix(key, header.transmitter()), header.receiver()), header.bssid());
        return mix(mix(key, header.source()), header.destination());
    }

    /** The same frames with only their kind left, of which there are few. */
    Flow withoutAddresses() {
        return new Flow(MacHeader.of(header.toBytes(), 0, Math.min(2, header.size())), frames, bytes);
    }

    /** An ACK or a CTS names only its receiver, so its sender is known as whoever answers that address. */
    String sender(String ifUnknown) {
        if (header.transmitter() != MacAddress.NONE) return MacAddress.format(header.transmitter());
        return header.receiver() == MacAddress.NONE ? ifUnknown : "answers " + MacAddress.format(header.receiver());
    }

    boolean isData() {
        return header.type() == MacHeader.DATA && header.transmitter() != MacAddress.NONE;
    }

    private static long mix(long key, long address) {
        long mixed = (key * 0x9e3779b97f4a7c15L + address) * 0xbf58476d1ce4e5b9L;
        return mixed ^ (mixed >>> 32);
    }
}
