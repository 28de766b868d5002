package dingo.sniffer.core;

import dingo.proto.frame.RadioFacts;
import dingo.proto.run.Micros;

/** A recording is never tuned and hides no channel, so every channel counts as listened to all the time. */
final class RecordedRadio implements Radio {
    private final Tally tally;
    private long settledUs = Micros.NEVER;

    RecordedRadio(Tally tally) {
        this.tally = tally;
    }

    @Override
    public void visit(int mhz, long nowUs) {
        settledUs = Math.min(settledUs, nowUs);
    }

    @Override
    public void settle(long nowUs) {
        tally.listenedEverywhere(Math.max(0, nowUs - settledUs));
        settledUs = nowUs;
    }

    @Override
    public int mhzAt(long timeUs) {
        return RadioFacts.NO_MHZ;
    }

    @Override
    public int switchUs() {
        return 0;
    }

    @Override
    public long switchEndedUs() {
        return Micros.LONG_AGO;
    }

    @Override
    public long tick(long nowUs) {
        return Micros.NEVER;
    }
}
