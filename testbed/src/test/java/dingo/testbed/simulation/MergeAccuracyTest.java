package dingo.testbed.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergeAccuracyTest {
    private static MergeAccuracy.Figures settled(Site site, long seed) {
        var air = new Air(site, seed);
        var deployment = new Deployment(air, DeploymentSettings.coordinated(seed));
        MergeAccuracy accuracy = MergeAccuracy.of(deployment);
        air.advanceTo(33 * Micros.SECOND);
        MergeAccuracy.Figures figures = accuracy.between(5 * Micros.SECOND, 30 * Micros.SECOND);
        assertThat(figures.transmissions()).isGreaterThan(10_000);
        return figures;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void radiosWithTsftAreMergedAlmostExactlyOnceSettled(long seed) {
        MergeAccuracy.Figures figures = settled(Site.department().withTsftEverywhere(), seed);
        assertThat(figures.wrong()).isLessThan(0.001);
        assertThat(figures.misordered()).isLessThan(0.002);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void radiosWithOnlyStallingHostStampsAddLittle(long seed) {
        MergeAccuracy.Figures figures = settled(Site.department(), seed);
        assertThat(figures.wrong()).isLessThan(0.005);
        // A frame that only such a radio heard keeps its delay in stamping, which no other copy can correct.
        assertThat(figures.misordered()).isLessThan(0.005);
    }
}
