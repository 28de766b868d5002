package dingo.sniffer.check;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.core.Micros;
import dingo.sniffer.config.WidthSettings;
import dingo.sniffer.decode.FrameHandler;
import dingo.sniffer.device.Device;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.testing.Frames;
import dingo.wifi.channel.ChannelList;
import dingo.wifi.channel.Tuning;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** A radio beside an 80 MHz network, whose reader hands on nothing until it is waited for. */
class RadioCheckTest implements Device.Open {
    private final CompletableFuture<FrameHandler> reader = new CompletableFuture<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final List<String> lines = new ArrayList<>();
    private int takenMhz = 320;
    private Tuning tuned = Tuning.narrow(5180);
    private long nowUs;

    @Test
    void aChannelIsHeardAgainAsWideAsItsNetwork() throws Exception {
        assertThat(check()).contains("31 frames at a width of 80 MHz\n").doesNotContain("data-unheard");
    }

    @Test
    void aRadioThatRefusesTheWidthSaysSoOnceAndNamesWhatItMisses() throws Exception {
        takenMhz = 40;
        assertThat(check())
                .containsOnlyOnce("refuses a width of 80 MHz")
                .contains("16 frames at a width of 40 MHz\n")
                .containsOnlyOnce("data-unheard: on channel 36")
                .contains("the likely cause is width");
    }

    private String check() throws Exception {
        new RadioCheck(Duration.ofMillis(1), lines::add, () -> false, () -> nowUs)
                .run(() -> this, ChannelList.parse("36"), WidthSettings.AUTO);
        return String.join("\n", lines);
    }

    @Override
    public List<Integer> channels() {
        return List.of();
    }

    @Override
    public int widestMhz() {
        return 320;
    }

    @Override
    public void tune(Tuning tuning) throws RadioException {
        if (tuning.widthMhz() > takenMhz) throw new RadioException(RadioFault.CHANNEL_REFUSED, "too wide");
        tuned = tuning;
        nowUs += Micros.SECOND;
    }

    @Override
    public void read(FrameHandler frames) throws InterruptedException {
        reader.complete(frames);
        closed.await();
    }

    @Override
    public void catchUp(Duration limit) {
        hear(Frames.beaconWith(Frames.AP, Frames.htOperation(36, 5) + "c005 012a00 fcff"));
        for (int i = 0; i < 15; i++) {
            hear(Frames.blockAck(Frames.AP, Frames.CLIENT));
            if (tuned.widthMhz() == 80) hear(Frames.qosData(i, 100));
        }
    }

    private void hear(byte[] frame) {
        MacHeader header = MacHeader.of(frame);
        var report = new FrameReport(0, header, frame.length, RadioFacts.NONE.withMhz(5180));
        reader.join().frame(report, FrameBody.of(header, frame, header.size(), frame.length - header.size()), nowUs);
    }

    @Override
    public long newKernelDrops() {
        return 0;
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
