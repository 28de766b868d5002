package dingo.controller.core;

import dingo.controller.api.CoreAccess;
import dingo.controller.config.ControllerSettings;
import dingo.controller.plan.Survey;
import dingo.controller.zones.PlanReport;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.KeyRing;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Radios a and b hear a laptop on channel 1 (90 frames a second) and a phone on 6 (10). Radio c hears only a printer on
 * 1. Channel 11 is silent. Frames reach the controller a second after the radios have counted them.
 */
public final class Office implements CoreAccess {
    public static final String PHONE = "02:00:00:00:00:02";
    static final String LAPTOP = "02:00:00:00:00:01";
    private static final String PRINTER = "02:00:00:00:00:03";

    final SiteFixture site;
    final FakeSniffer a;
    final FakeSniffer b;
    final FakeSniffer c;
    boolean merging = true;

    public Office(ControllerSettings settings) {
        site = new SiteFixture(settings, KeyRing.NONE, Runnable::run);
        a = site.sniffer("a");
        b = site.sniffer("b");
        c = site.sniffer("c");
        a.counts = mhz -> count(mhz, 90, 10);
        b.counts = a.counts;
        c.counts = mhz -> count(mhz, 90, 0);
        run(25);
    }

    /** The phone's frames are voice, and nine times as long. */
    static ControlMessage.ChannelCount count(int mhz, int onOne, int onSix) {
        int frames = mhz == 2412 ? onOne : mhz == 2437 ? onSix : 0;
        boolean phone = mhz == 2437;
        int stations = Math.min(1, frames);
        return new ControlMessage.ChannelCount(
                mhz, frames, frames * (phone ? 900L : 100L), 1_000_000, stations, stations, phone ? frames : 0);
    }

    static MacHeader data(long sender, int priority) {
        var header = ByteBuffer.allocate(26).put((byte) 0x88).put((byte) 1).putShort((short) 0);
        long accessPoint = 0x0600_0000_0000L + priority;
        for (long address : new long[] {accessPoint, sender, accessPoint}) {
            header.putShort((short) (address >> 32)).putInt((int) address);
        }
        return MacHeader.of(header.putShort((short) 0).put((byte) priority).array());
    }

    public void run(int seconds) {
        for (int second = 0; second < seconds; second++) {
            site.run(1);
            for (int i = 0; merging && i < 90; i++) {
                hear(data(MacAddress.parse(LAPTOP), 0), 0, 2412, "a", "b");
                hear(data(MacAddress.parse(PRINTER), 0), 0, 2412, "c");
                if (i < 10) hear(data(MacAddress.parse(PHONE), 6), 0, 2437, "a", "b");
            }
        }
    }

    void hear(MacHeader header, int flags, int mhz, String... radios) {
        List<Receiver> receivers =
                Arrays.stream(radios).map(id -> new Receiver(id, mhz, -60, -95)).toList();
        int length = mhz == 2437 ? 900 : 100;
        site.controller.frame(
                new MergedFrame(0, header, length, Modulation.UNKNOWN, flags, receivers), site.network.nowUs());
    }

    @Override
    public synchronized <T> T ask(BiFunction<Controller, Long, T> question) {
        return question.apply(site.controller, site.network.nowUs());
    }

    public PlanReport lastPlan() {
        return site.lastPlan();
    }

    /** Radio a's channel, in the latest survey. */
    Survey.Channel surveyed(int place) {
        return lastPlan().survey().radios().get(0).channels().get(place);
    }
}
