package dingo.testbed.system;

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
}
