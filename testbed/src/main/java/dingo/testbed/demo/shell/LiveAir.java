package dingo.testbed.demo.shell;

import dingo.runtime.core.Micros;
import dingo.runtime.shell.EventLoop;
import dingo.sniffer.device.PushedSource;
import dingo.sniffer.hop.Tuner;
import dingo.testbed.air.Air;
import dingo.testbed.air.SimulatedRadio;
import dingo.testbed.air.Site;
import dingo.testbed.air.Transmission;
import dingo.testbed.simulation.CaptureScore;
import dingo.wifi.channel.Tuning;
import dingo.wifi.frame.FrameReport;
import java.util.ArrayList;
import java.util.List;

/** Keeps simulated air in step with the system clock, and gives sniffers its radios. Its loop owns the air and score. */
final class LiveAir {
    private static final long STEP_US = 2 * Micros.MILLISECOND;

    private final EventLoop loop;
    private final Air air;
    private final CaptureScore score;
    private final List<Card> cards = new ArrayList<>();
    private long startUs;
    private boolean started;
    private boolean capturing;

    LiveAir(Site site, long seed, EventLoop loop, CaptureScore score) {
        this.loop = loop;
        this.score = score;
        air = new Air(site, seed);
        air.addTruthListener((transmission, audible) -> {
            if (audible && capturing) score.addAudible();
        });
        for (int i = 0; i < site.monitors(); i++) cards.add(new Card(i));
    }

    PushedSource source(int monitor) {
        return cards.get(monitor).source;
    }

    /** Until this is called the air stands still, so that daemons that are still starting miss nothing. */
    void start(long nowUs) {
        startUs = nowUs;
        started = true;
        capturing = true;
        for (Card card : cards) card.radio.stepWallClock(nowUs - Air.EPOCH_US);
    }

    void endCapture() {
        capturing = false;
    }

    long tick(long nowUs) {
        if (!started) return Micros.NEVER;
        air.advanceTo(nowUs - startUs);
        return nowUs + STEP_US;
    }

    private final class Card {
        final SimulatedRadio radio;
        final PushedSource source = new PushedSource(this::tuner);

        Card(int monitor) {
            radio = air.addRadio(monitor, this::heard);
        }

        private void heard(FrameReport report, Transmission truth) {
            if (!capturing) return;
            score.addCopy(truth);
            source.push(report, truth.body());
        }

        private Tuner tuner(EventLoop sniffer) {
            return new Tuner() {
                @Override
                public int widestMhz() {
                    return radio.widestMhz();
                }

                @Override
                public void tune(Tuning tuning, Reply reply, long askedUs) {
                    loop.execute(nowUs -> {
                        tick(nowUs);
                        radio.tune(tuning.mhz(), tuning.widthMhz(), air.nowUs());
                        Runnable answer = () -> sniffer.execute(reply::tuned);
                        if (started) air.at(radio.listeningFromUs(), answer);
                        else answer.run();
                    });
                }
            };
        }
    }
}
