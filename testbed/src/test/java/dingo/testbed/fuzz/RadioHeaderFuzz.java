package dingo.testbed.fuzz;

import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.testing.RadioHeaders;
import dingo.wifi.airtime.Airtime;
import dingo.wifi.channel.Band;
import dingo.wifi.element.Announcement;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.radioheader.DecodedFrame;
import dingo.wifi.radioheader.LinkDecoder;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** {@code | link type's index u8 | bytes cut by the snap length u8 | record ... |} */
public final class RadioHeaderFuzz {
    private static final int[] LINK_TYPES = {127, 119, 163, 192, 105};

    private RadioHeaderFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length < 2) return;
        var decoder = new LinkDecoder(LINK_TYPES[(input[0] & 0xff) % LINK_TYPES.length]);
        int captured = input.length - 2;
        int original = captured + (input[1] & 0xff);
        // A decoder carries the FCS and Prism's timer from one record to the next.
        for (int pass = 0; pass < 2; pass++) {
            DecodedFrame frame = decoder.decode(pass, input, 2, captured, original);
            if (frame == null) return;
            FrameReport report = frame.report();
            Target.require(frame.copyFrame().length <= report.length(), "a frame holds no more than its length");
            Target.require(report.length() <= original, "a frame is no longer than its record");
            Announcement announcement = frame.body().announcement(report);
            Target.require(announcement == null || Band.of(announcement.mhzOr(2412)) != null, "a network is in a band");
            int airtimeUs = Airtime.micros(
                    report.radio().modulation(),
                    report.length(),
                    report.radio().mhz(),
                    report.radio().flags());
            Target.require(airtimeUs >= 0, "airtime is a duration or unknown");
        }
    }

    static List<byte[]> seeds() {
        byte[] frame = Frames.withFcs(Frames.qosData(1, 8));
        var seeds = new ArrayList<byte[]>();
        BiConsumer<Integer, byte[]> add =
                (index, header) -> seeds.add(Octets.join(new byte[] {index.byteValue(), 0}, header, frame));
        add.accept(0, RadioHeaders.radiotap(5, RadioHeaders.FCS, 2412, -60));
        add.accept(0, RadioHeaders.radiotap(0, RadioHeaders.DATAPAD, 5180, -60));
        for (int bit = 0; bit < 29; bit++) add.accept(0, RadioHeaders.radiotap(Frames.body(16), 1L << bit));
        add.accept(0, RadioHeaders.radiotap(Frames.body(4), 0xa000_0020L, 0x820));
        add.accept(0, RadioHeaders.radiotap(new byte[12], 0xc000_0000L, 1));
        add.accept(1, RadioHeaders.prism(5, 6, -60));
        add.accept(1, RadioHeaders.prism(ByteOrder.BIG_ENDIAN, true, 5, 36, -60));
        add.accept(2, RadioHeaders.avs(5, 6, 2, -60));
        add.accept(
                3,
                RadioHeaders.ppi(
                        105, RadioHeaders.ppiCommon(5, 1, 2412, -60), RadioHeaders.ppiMacAndPhy(2, 7, 1, -60)));
        add.accept(4, new byte[0]);
        String elements =
                Frames.htOperation(36, 5) + "c005 012a32 fcff 3014 0100 000fac04 0100 000fac04 0100 000fac08 c000"
                        + "c905 0001 8625 ff 3c04 01809505 4706 02 0003 550103 ff09 6a 01 00000000 032a32";
        seeds.add(Octets.join(new byte[] {4, 0}, Frames.beaconWith(Frames.AP, elements)));
        return seeds;
    }
}
