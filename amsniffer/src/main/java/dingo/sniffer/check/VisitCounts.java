package dingo.sniffer.check;

import dingo.wifi.frame.RadioFacts;

/** What was heard during one stay on a channel. The reading thread counts, and another looks. */
final class VisitCounts {
    final int mhz;
    final long switchUs;
    private final int previousMhz;
    private final long fromUs;
    private final long listenUs;
    private int frames;
    private int strays;
    private int strayMhz;

    VisitCounts(int mhz, int previousMhz, long askedUs, long tunedUs, long listenUs) {
        this.mhz = mhz;
        this.previousMhz = previousMhz;
        this.listenUs = listenUs;
        switchUs = tunedUs - askedUs;
        fromUs = tunedUs;
    }

    synchronized void count(int frameMhz, long capturedUs) {
        if (capturedUs < fromUs || capturedUs > fromUs + listenUs) return;
        if (frameMhz == mhz || frameMhz == RadioFacts.NO_MHZ) {
            frames++;
        } else if (frameMhz != previousMhz || capturedUs > fromUs + listenUs / 2) {
            // Early frames from the channel just left were only queued in the driver.
            strays++;
            strayMhz = frameMhz;
        }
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
