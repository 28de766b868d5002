package dingo.sniffer.hop;

import dingo.runtime.core.Micros;
import dingo.sniffer.measure.ChannelCounts;
import dingo.wifi.frame.RadioFacts;

/** A recording is never tuned and hides no channel, so every channel counts as listened to all the time. */
public final class RecordedRadio implements Radio {
    private final ChannelCounts channelCounts;
    private long settledUs = Micros.NEVER;

    public RecordedRadio(ChannelCounts channelCounts) {
        this.channelCounts = channelCounts;
    }

    @Override
    public void visit(int mhz, long nowUs) {
        settledUs = Math.min(settledUs, nowUs);
    }

    @Override
    public void settle(long nowUs) {
        channelCounts.listenedEverywhere(Math.max(0, nowUs - settledUs));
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
