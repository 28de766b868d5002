package dingo.testbed.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dingo.controller.zones.PlanReport;
import dingo.testbed.air.Site;
import dingo.testbed.demo.shell.Demo;
import dingo.testbed.simulation.CaptureScore;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;

/** The demo as plain lines of at most 80 columns, which read the same in a terminal and in a pipe. */
final class DemoView {
    private static final int ROWS_PER_HEADING = 20;

    private final PrintStream out;
    private long plans;

    DemoView(PrintStream out) {
        this.out = out;
    }

    void introduce(Site site, Duration planPeriod, boolean endless) {
        out.printf(
                Locale.ROOT,
                """
                Simulated air: %d floors, %d access points, %d clients, %d radios on %d channels.
                Real daemons: sniffers, merger and controller, over encrypted loopback UDP.
                  copies    frames as the radios heard them; several may hear the same one
                  unique    frames left after merging
                  captured  share of the frames in range of a monitor that some radio heard
                  overlap   time in a cycle that neighbours spend on one channel, over all pairs
                The controller plans every %d s.%s
                """,
                site.floors(),
                site.accessPoints(),
                site.clients(),
                site.monitors(),
                site.channels().size(),
                planPeriod.toSeconds(),
                endless ? " Ctrl-C stops." : "");
    }

    void page(String address) {
        out.println("Watch it live at http://" + address + "/");
    }

    void row(long second, int radios, CaptureScore.Totals latest, CaptureScore.Totals all) {
        if (second % ROWS_PER_HEADING == 1) {
            out.println();
            out.println("  time  radios  copies/s  unique/s  captured    all copies    all unique");
        }
        out.printf(
                Locale.ROOT,
                "%5ds %7d %,9d %,9d %8.1f%% %,13d %,13d%n",
                second,
                radios,
                latest.copies(),
                latest.frames(),
                100 * latest.share(),
                all.copies(),
                all.frames());
    }

    void plan(PlanReport report) {
        out.printf(
                Locale.ROOT,
                "  plan %d: %d radios, %d neighbour pairs, overlap %,d ms -> %,d ms%n",
                ++plans,
                report.radios(),
                report.survey().neighbors().size(),
                report.plan().overlapBeforeMs(),
                report.plan().overlapAfterMs());
    }

    void summarise(Demo.Result result) {
        CaptureScore.Totals totals = result.totals();
        out.printf(
                Locale.ROOT,
                "%nThe merger made %,d unique frames of %,d copies.%n"
                        + "In truth the radios heard %,d frames in %,d copies: %.1f%% of the air.%n"
                        + "Plans: %d. Schedules pushed: %d.%n",
                totals.frames(),
                totals.copies(),
                totals.heard(),
                totals.heardCopies(),
                100 * totals.share(),
                result.plans(),
                result.schedules());
    }

    void json(Demo.Result result) {
        CaptureScore.Totals totals = result.totals();
        out.println(JsonNodeFactory.instance
                .objectNode()
                .put("radios", result.radios())
                .put("plans", result.plans())
                .put("schedules", result.schedules())
                .put("copies", totals.copies())
                .put("frames", totals.frames())
                .put("late", totals.late())
                .put("heardCopies", totals.heardCopies())
                .put("heardFrames", totals.heard())
                .put("audibleFrames", totals.audible()));
    }

    /** Whether a reader such as {@code head} has had enough. */
    boolean readerLeft() {
        return out.checkError();
    }
}
