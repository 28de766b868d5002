package dingo.merger.files;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import dingo.testing.PcapngFile;
import dingo.testing.Samples;
import dingo.wifi.frame.MergedFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FarStampsTest {
    @Property(seed = "1", tries = 60)
    void everyFrameOfAFileIsMergedWhateverItsStamp(@ForAll long stampUs, @ForAll boolean staysThere)
            throws IOException {
        var file = new PcapngFile().addInterface(105);
        for (int i = 0; i < 1500; i++) {
            boolean far = staysThere ? i >= 10 : i == 10;
            file.add(0, (far ? stampUs : Samples.START_US) + 1000L * i, Frames.qosData(i, 0));
        }
        Path path = file.writeTo(Files.createTempFile("dingo", ".pcapng"));
        var frames = new ArrayList<MergedFrame>();
        try (var traces = new Traces(List.of(path, path))) {
            FileMerge.run(traces.all(), false, (frame, body) -> frames.add(frame), Progress.NONE);
        } finally {
            Files.delete(path);
        }
        assertThat(frames.stream().mapToInt(frame -> frame.receivers().size()).sum())
                .isEqualTo(3000);
    }
}
