package dingo.sniffer.check;

import dingo.wifi.channel.Tuning;
import dingo.wifi.frame.RadioFacts;

/** What was heard during one stay on a channel. The reading thread counts, and another looks. */
final class VisitCounts {
    final Tuning tuning;
    final long switchUs;
    private final int previousMhz;
    private final long fromUs;
    private final long listenUs;
    private int frames;
    private int strays;
    private int strayMhz;

    VisitCounts(Tuning tuning, int previousMhz, long askedUs, long tunedUs, long listenUs) {
        this.tuning = tuning;
        this.previousMhz = previousMhz;
        this.listenUs = listenUs;
        switchUs = tunedUs - askedUs;
        fromUs = tunedUs;
    }

    /** Returns whether the frame was heard on this channel during this stay. */
    synchronized boolean count(int frameMhz, long capturedUs) {
        if (capturedUs < fromUs || capturedUs > fromUs + listenUs) return false;
        if (frameMhz == tuning.mhz() || tuning.isCenter(frameMhz) || frameMhz == RadioFacts.NO_MHZ) {
            frames++;
            return true;
        }
        if (frameMhz != previousMhz || capturedUs > fromUs + listenUs / 2) {
            // Early frames from the channel just left were only queued in the driver.
            strays++;
            strayMhz = frameMhz;
        }
        return false;
    }

    synchronized int frames() {
        return frames;
    }

    synchronized int strays() {
        return strays;
    }

    synchronized int strayMhz() {
        return strayMhz;
    }

    synchronized boolean isWrong() {
        return strays > frames;
    }
}
