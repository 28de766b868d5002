package dingo.sniffer.device.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.sniffer.decode.FrameHandler;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.RadioHeaders;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.radioheader.SkipReason;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class PcapReaderTest implements FrameHandler {
    private static final long TIME_US = 1_780_000_000_123_456L;

    private final List<FrameReport> frames = new ArrayList<>();
    private final List<SkipReason> skips = new ArrayList<>();
    private Runnable afterFrame = () -> {};

    @TempDir
    private Path folder;

    @Override
    public void frame(FrameReport report, FrameBody body, long capturedUs) {
        frames.add(report);
        afterFrame.run();
    }

    @Override
    public void skipped(SkipReason reason) {
        skips.add(reason);
    }

    @Test
    void theLinkTypeChoosesTheRadioHeader() throws Exception {
        open(127, RadioHeaders.radiotap(1, 0, 5180, -50)).read(this);
        open(119, RadioHeaders.prism(1, 6, -50)).read(this);
        assertThat(frames).map(frame -> frame.radio().mhz()).containsExactly(5180, 5180, 2437, 2437);
        assertThat(frames).map(FrameReport::timeUs).containsOnly(TIME_US);
        assertThatThrownBy(() -> open(1, new byte[0])).hasMessageContaining("not 802.11");
    }

    @Test
    void aBadRecordIsCounted() throws Exception {
        open(127, new byte[] {9}).read(this);
        assertThat(skips).containsExactly(SkipReason.BAD_RADIO_HEADER, SkipReason.BAD_RADIO_HEADER);
    }

    @Test
    void closingEndsAReadEvenBeforeItBegins() throws Exception {
        PcapReader early = open(105, new byte[0]);
        early.close();
        early.read(this);
        assertThat(frames).isEmpty();
        PcapReader late = open(105, new byte[0]);
        afterFrame = late::close;
        late.read(this);
        assertThat(frames).hasSize(1);
    }

    @Test
    void whatTheListenerThrowsIsNotSwallowed() throws Exception {
        PcapReader reader = open(105, new byte[0]);
        afterFrame = () -> {
            throw new IllegalStateException("a bug");
        };
        assertThatThrownBy(() -> reader.read(this)).hasMessage("a bug");
    }

    @Test
    void aSoundLibpcapPassesTheSelfCheck() throws Exception {
        assertThat(Libpcap.readsAKnownFrame()).isTrue();
    }

    private PcapReader open(int linkType, byte[] radioHeader) throws Exception {
        return PcapReader.openFile(new PcapFile(linkType)
                .add(TIME_US, radioHeader, Frames.beacon(Frames.AP, 1))
                .add(TIME_US, radioHeader, Frames.beacon(Frames.AP, 2))
                .writeTo(folder.resolve(linkType + ".pcap")));
    }
}
