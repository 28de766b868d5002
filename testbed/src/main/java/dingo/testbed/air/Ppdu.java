package dingo.testbed.air;

import java.util.ArrayList;
import java.util.List;

/** One preamble and what follows it: a lone frame, or the subframes of an A-MPDU. */
final class Ppdu {
    /**
     * Another signal that was on the air, near by and on an overlapping channel, during this one.
     *
     * @param share the part of its power at 2.4 GHz that this band and channel let into each 20 MHz
     */
    record Interferer(LinkBudgets budgets, double share, long fromUs, long untilUs) {}

    final Transmitter sender;
    final LinkBudgets budgets;
    final Rate rate;
    /** Wider than the rate's own width for a control frame, which is repeated on each 20 MHz. */
    final Spectrum spectrum;

    final long startUs;
    final long endUs;
    final List<Transmission> frames;
    /** Complete once it has ended. */
    final List<Interferer> interferers = new ArrayList<>();

    Ppdu(long firstSerial, long startUs, Station from, List<Mpdu> mpdus, Spectrum spectrum, Rate rate) {
        sender = from.identity;
        budgets = from.budgets;
        this.rate = rate;
        this.spectrum = spectrum;
        this.startUs = startUs;
        endUs = startUs + airtimeUs(mpdus, rate);
        frames = new ArrayList<>(mpdus.size());
        int bytes = 0;
        long fromUs = startUs;
        for (Mpdu mpdu : mpdus) {
            bytes += Rate.subframeBytes(mpdu.length());
            long untilUs = frames.size() == mpdus.size() - 1 ? endUs : startUs + rate.payloadAirtimeUs(bytes);
            frames.add(new Transmission(this, firstSerial + frames.size(), mpdu, fromUs, untilUs));
            fromUs = untilUs;
        }
    }

    static int airtimeUs(List<Mpdu> mpdus, Rate rate) {
        if (mpdus.size() == 1) return rate.airtimeUs(mpdus.get(0).length());
        int bytes = 0;
        for (Mpdu mpdu : mpdus) bytes += Rate.subframeBytes(mpdu.length());
        return rate.payloadAirtimeUs(bytes);
    }

    /** That of its first frame. */
    long serial() {
        return frames.get(0).serial();
    }

    /** A control frame's power is spread over its copies. */
    double neededSnrDb() {
        return rate.neededSnrDb + (rate.aggregates() ? 0 : Spectrum.widthDb(spectrum.widthMhz()));
    }
}
