package dingo.testing;

import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.util.List;

/** Numbered frames for tests of streams: the number is in the time, a millisecond apart. */
public final class Samples {
    public static final long START_US = 1_780_000_000_000_000L;
    public static final Modulation HT = new Modulation(Modulation.Phy.HT, 7, 1, 40, 400, Modulation.LDPC);

    private Samples() {}

    public static FrameReport report(int number) {
        var radio = new RadioFacts(5_000_000 + 1000L * number, 2412, -61, -95, HT, 0);
        return new FrameReport(START_US + 1000L * number, MacHeader.of(Frames.qosData(number % 4096, 0)), 1500, radio);
    }

    public static MergedFrame merged(int number, List<Receiver> receivers) {
        FrameReport report = report(number);
        return new MergedFrame(report.timeUs(), report.header(), report.length(), HT, 0, receivers);
    }

    public static MergedFrame merged(int number) {
        return merged(number, List.of(new Receiver("am03", 2412, -61, -95)));
    }
}
