package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dingo.testbed.bench.AirTraces;
import dingo.testbed.shell.ChildProcess;
import dingo.wifi.capture.CaptureReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Traces of one occasion give the same frames through real sniffers and a live merger as they do in a file merge. */
class ReplayTest extends SystemTestBase {
    private static final int RADIOS = 3;

    @Test
    void tracesWhoseReplaysBeginWithinAHoldMergeAsTheirFilesDo() throws Exception {
        List<Path> traces = AirTraces.busy(folder, 20_000).files().subList(0, RADIOS);
        Path merged = folder.resolve("merged.pcapng");
        site.start("merger", "merge", "-o", merged, traces).awaitSuccess();
        // Nothing tells a merger that a further sniffer is about to start, so the hold must cover the JVMs' start-up.
        ChildProcess merger = site.startMerger("--hold", "1m");

        var sniffers = new ArrayList<ChildProcess>();
        for (Path trace : traces) {
            sniffers.add(site.startReplay(trace.getFileName().toString(), merger.address(), trace));
        }
        for (ChildProcess sniffer : sniffers) sniffer.awaitSuccess();
        merger.terminate();

        long copies = traces.stream().mapToLong(ReplayTest::framesIn).sum();
        assertThat(merger.finalCount("frames") + merger.finalCount("duplicates"))
                .isEqualTo(copies);
        assertThat(merger.finalCount("frames")).isLessThan(copies).isCloseTo(framesIn(merged), withinPercentage(0.1));
    }

    private static long framesIn(Path capture) {
        long frames = 0;
        try (var reader = CaptureReader.open(capture)) {
            while (reader.next() != null) frames++;
        }
        return frames;
    }
}
