package dingo.wifi.radioheader;

import static dingo.testing.Octets.join;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import dingo.testing.RadioHeaders;
import dingo.testing.Samples;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.RadioFacts;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RadioHeaderEditorTest {
    private static final long TIME_US = 0x1234_5678_9abcL;
    private static final byte[] FRAME = Frames.qosData(1, 20);
    private static final MergedFrame SAMPLE = Samples.merged(0);
    private static final MergedFrame MERGED =
            new MergedFrame(TIME_US, SAMPLE.header(), FRAME.length, SAMPLE.modulation(), 0, SAMPLE.receivers(), 7);

    private static FrameReport decode(int linkType, byte[] header) {
        byte[] record = join(header, FRAME);
        DecodedFrame frame = new LinkDecoder(linkType).decode(0, record, 0, record.length, record.length);
        return frame == null ? null : frame.report();
    }

    private static RadioFacts edited(int linkType, byte[] header) {
        var editor = new RadioHeaderEditor();
        editor.load(linkType, header, 0, header.length);
        editor.place(MERGED);
        editor.flagFcs(false);
        FrameReport report = decode(linkType, Arrays.copyOf(editor.bytes(), editor.size()));
        assertThat(report.header()).isEqualTo(MacHeader.of(FRAME));
        return report.radio();
    }

    @Test
    void everyKindOfHeaderGetsTheMergedTime() {
        byte[] radiotap = RadioHeaders.radiotap(5, RadioHeaders.FCS, 2412, -50);
        byte[] avs = RadioHeaders.avs(5, 6, 2, -61);
        assertThat(edited(127, radiotap).tsftUs()).isEqualTo(TIME_US);
        assertThat(edited(127, radiotap).ampduReference()).isEqualTo(7);
        assertThat(edited(163, avs).tsftUs()).isEqualTo(TIME_US);
        assertThat(edited(119, avs).tsftUs()).isEqualTo(TIME_US);
        assertThat(edited(119, RadioHeaders.prism(5, 6, -61)).tsftUs()).isEqualTo(0x5678_9abcL);
        assertThat(edited(192, RadioHeaders.ppi(105, RadioHeaders.ppiCommon(5, 3, 2412, -64)))
                        .tsftUs())
                .isEqualTo(TIME_US);
        assertThat(edited(192, join(RadioHeaders.ppi(127), radiotap)).tsftUs()).isEqualTo(TIME_US);
    }

    @Property(seed = "5", tries = 3000)
    void addingTheAmpduFieldToAnyRadiotapHeaderChangesNoOtherFact(@ForAll long seed) {
        var random = new Random(seed);
        long[] bitmaps = new long[random.nextInt(1, 4)];
        for (int i = 0; i < bitmaps.length; i++) {
            long more = i < bitmaps.length - 1 ? 1L << 31 : 0;
            bitmaps[i] = (random.nextInt() & random.nextInt() & 0x7bffffff) | more;
        }
        byte[] fields = new byte[random.nextInt(200)];
        for (int i = 0; i < fields.length; i++) fields[i] = (byte) (random.nextBoolean() ? 0 : random.nextInt());
        byte[] header = RadioHeaders.radiotap(fields, bitmaps);
        RadioFacts before = decode(127, header).radio();
        RadioFacts after = edited(127, header);
        assertThat(after.mhz()).isEqualTo(before.mhz());
        assertThat(after.dbm()).isEqualTo(before.dbm());
        assertThat(after.modulation()).isEqualTo(before.modulation());
    }
}
