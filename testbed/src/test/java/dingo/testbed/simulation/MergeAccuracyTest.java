package dingo.testbed.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import dingo.wifi.frame.MacHeader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergeAccuracyTest {
    private static final long FROM_US = 5 * Micros.SECOND;
    private static final long UNTIL_US = 30 * Micros.SECOND;

    private static MergeAccuracy.Figures settled(Site site, long seed) {
        MergeAccuracy.Figures figures = run(site, seed).between(FROM_US, UNTIL_US);
        assertThat(figures.transmissions()).isGreaterThan(10_000);
        return figures;
    }

    private static MergeAccuracy run(Site site, long seed) {
        var air = new Air(site, seed);
        MergeAccuracy accuracy = MergeAccuracy.of(new Deployment(air, DeploymentSettings.coordinated(seed)));
        air.advanceTo(UNTIL_US + 3 * Micros.SECOND);
        return accuracy;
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

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void onThePresentDaySiteFramesOfEveryKindAreMergedWhateverTheDrivers(long seed) {
        MergeAccuracy accuracy = run(Site.presentDay(), seed);
        MergeAccuracy.Figures data =
                accuracy.between(FROM_US, UNTIL_US, frame -> frame.header().type() == MacHeader.DATA);
        assertThat(data.transmissions()).isGreaterThan(2_000);
        assertThat(data.wrong()).isLessThan(0.001);
        assertThat(accuracy.between(FROM_US, UNTIL_US).wrong()).isLessThan(0.001);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void thePresentDaySiteIsMergedFromItsFirstSecond(long seed) {
        var air = new Air(Site.presentDay(), seed);
        MergeAccuracy accuracy = MergeAccuracy.of(new Deployment(air, DeploymentSettings.coordinated(seed)));
        air.advanceTo(7 * Micros.SECOND);
        MergeAccuracy.Figures figures = accuracy.between(0, 5 * Micros.SECOND);
        assertThat(figures.transmissions()).isGreaterThan(1000);
        assertThat(figures.wrong()).isLessThan(0.001);
    }
}
