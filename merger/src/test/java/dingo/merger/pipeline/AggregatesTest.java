package dingo.merger.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.AggregatedScene;
import dingo.merger.AggregatedScene.Driver;
import dingo.proto.stream.Batch;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.RadioFacts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AggregatesTest {
    private final AggregatedScene scene = new AggregatedScene(1, 2 * Micros.SECOND);
    private final List<MergedFrame> merged = new ArrayList<>();

    private void merge(List<List<FrameReport>> radios) {
        var pipeline = new MergePipeline(Duration.ofSeconds(1), (frame, body) -> merged.add(frame));
        for (int i = 0; i < radios.size(); i++) {
            pipeline.offer(pipeline.addRadio("am" + i, "z"), radios.get(i), Batch.RECORDED, 0);
        }
        pipeline.flush();
    }

    private void assertExact() {
        List<AggregatedScene.Sent> truth = scene.heard();
        assertThat(merged.size()).isEqualTo(truth.size());
        assertThat(IntStream.range(0, truth.size())
                        .filter(i -> !merged.get(i).header().equals(truth.get(i).header())))
                .as("frames out of place")
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NO_TSFT")
    void partsOfAnAggregateArePutTogetherInOrderHoweverTheDriverStampsThem(Driver driver) {
        merge(List.of(scene.listen(Driver.START_ON_ALL, 0.9, 0), scene.listen(driver, 0.9, 3000)));
        assertExact();
    }

    /** The tail of a host's delay has no end, so a copy now and then is too late to be sure of. */
    @Test
    void hostStampsLoseNothingAndRepeatUnderOneFrameInAThousand() {
        merge(List.of(scene.listen(Driver.START_ON_ALL, 0.9, 0), scene.listen(Driver.NO_TSFT, 0.9, 3000)));
        int frames = scene.heard().size();
        assertThat(merged.size()).isBetween(frames, frames + frames / 1000);
    }

    @Test
    void subframesShareANumberThatNoOtherAggregateHasEvenIfNoDriverFlagsThem() {
        merge(List.of(scene.listen(Driver.UNFLAGGED, 0.7, 0), scene.listen(Driver.UNFLAGGED, 0.7, 3000)));
        assertExact();
        List<AggregatedScene.Sent> truth = scene.heard();
        for (int i = 1; i < truth.size(); i++) {
            int number = merged.get(i).aggregate();
            assertThat(number != MergedFrame.NO_AGGREGATE
                            && number == merged.get(i - 1).aggregate())
                    .as("frame %d shares its number", i)
                    .isEqualTo(truth.get(i).startUs() == truth.get(i - 1).startUs());
        }
    }

    @Test
    void aSnifferThatSendsNoDigestOrReferenceStillMerges() {
        List<FrameReport> released = scene.listen(Driver.START_ON_ALL, 0.9, 3000).stream()
                .map(report -> {
                    RadioFacts all = report.radio();
                    var facts = new RadioFacts(
                            all.tsftUs(), all.mhz(), all.dbm(), all.noiseDbm(), all.modulation(), all.flags());
                    return new FrameReport(report.timeUs(), report.header(), report.length(), facts);
                })
                .toList();
        merge(List.of(scene.listen(Driver.START_ON_ALL, 0.9, 0), released));
        assertExact();
    }
}
