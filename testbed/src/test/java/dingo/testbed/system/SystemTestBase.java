package dingo.testbed.system;

import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Gives a test of real processes its folder and its launchers, and cleans up after it. */
@Tag("system")
public abstract class SystemTestBase {
    @TempDir
    protected Path folder;

    protected Launchers launchers;

    @BeforeEach
    protected void openLaunchers() {
        launchers = new Launchers(folder);
    }

    @AfterEach
    protected void closeLaunchers() throws InterruptedException {
        launchers.close();
    }

    /** Beacons numbered from 1. With {@code --speed 1} they last 400 s, longer than a test waits for anything. */
    protected Path endlessBeacons() throws IOException {
        var pcap = new PcapFile(105);
        for (int i = 1; i <= 20_000; i++) pcap.add(Samples.START_US + i * 20_000L, Frames.beacon(Frames.AP, i % 4096));
        return pcap.writeTo(folder.resolve("beacons.pcap"));
    }
}
