package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.LoopbackSite;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;

/** Gives a test of real processes a site of its own, and closes it afterwards. */
@Tag("system")
public abstract class SystemTestBase {
    protected LoopbackSite site;
    protected Path folder;

    @BeforeEach
    protected void openSite() throws IOException {
        site = new LoopbackSite();
        folder = site.folder();
    }

    @AfterEach
    protected void closeSite() {
        site.close();
    }

    /** Runs a drill that must pass, and returns its JSON lines. */
    List<String> runDrill(String name) throws IOException, InterruptedException {
        ChildProcess drill = site.start("testbed", "drill", name, "--json");
        assertThat(drill.awaitExit(Duration.ofMinutes(20)))
                .as("%s %s", drill.output(), drill.log())
                .isZero();
        return drill.output();
    }

    /** Beacons numbered from 1. With {@code --speed 1} they last 400 s, longer than a test waits for anything. */
    protected Path endlessBeacons() throws IOException {
        var pcap = new PcapFile(105);
        for (int i = 1; i <= 20_000; i++) pcap.add(Samples.START_US + i * 20_000L, Frames.beacon(Frames.AP, i % 4096));
        return pcap.writeTo(folder.resolve("beacons.pcap"));
    }
}
