package dingo.proto.events;

import dingo.runtime.core.Micros;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.join.ReasonCodes;

/** The deauthentications and disassociations from one address to another, for as long as they follow each other. */
final class DisconnectionRun {
    private static final long PAUSE_US = 10 * Micros.SECOND;
    /** A station that leaves may say so several times, and one that answers does so at once. */
    private static final long PROMPT_US = Micros.SECOND;

    private static final int MAX_PROMPTS = 64;
    /** What an honest sender could also have sent counts one in so many. */
    private static final int DOUBT = 5;
    /** A sign of forgery must show this often, since frames are missed and signals fade. */
    private static final int LEAST_SIGNS = 3;

    final AddressPair ends;
    final long bssid;
    int mhz;
    int reason;
    /** These two are of the period. */
    int frames;

    int unprompted;

    private final Retransmissions retransmissions = new Retransmissions();
    private long startUs;
    private long lastUs = Micros.LONG_AGO;
    private int prompts;
    private long promptUs;
    private boolean dataSince;
    private boolean rejoined;
    private int contradictions;

    private int repeats;
    private int doubtful;
    private double louderSum;
    private int compared;

    /** {@code ends} is the sender and then the receiver. */
    DisconnectionRun(AddressPair ends, long bssid) {
        this.ends = ends;
        this.bssid = bssid;
    }

    /** {@code louderDb} is the frame's signal over that of its sender's beacons, or NaN. */
    void add(FrameReport frame, int statedReason, int heardMhz, double louderDb) {
        long timeUs = frame.timeUs();
        // A frame to all is never acknowledged, and so never sent again.
        if (!isBroadcast() && retransmissions.isCopy(frame.header(), timeUs)) return;
        boolean first = isOver(timeUs);
        frames++;
        mhz = heardMhz;
        reason = statedReason;
        lastUs = timeUs;
        if (!Double.isNaN(louderDb)) {
            louderSum += louderDb;
            compared++;
        }
        if (first) {
            startUs = timeUs;
            contradictions = 0;
        } else {
            if (dataSince && !rejoined) contradictions++;
            addRepeat(timeUs);
        }
        dataSince = false;
        rejoined = false;
    }

    /** The receiver has sent the sender a frame, which one disconnection may answer. */
    void prompt(long timeUs) {
        prompts = Math.abs(timeUs - promptUs) > PROMPT_US ? 1 : Math.min(MAX_PROMPTS, prompts + 1);
        promptUs = timeUs;
    }

    /** The sender has sent the receiver data, which it would not do after disconnecting it. */
    void sendData() {
        dataSince = true;
    }

    /** The two have joined again, which explains their data, and earns one more disconnection. */
    void rejoin(long timeUs) {
        rejoined = true;
        prompts = 1;
        promptUs = timeUs;
    }

    boolean isOver(long timeUs) {
        return Math.abs(timeUs - lastUs) > PAUSE_US;
    }

    boolean isBroadcast() {
        return !MacAddress.isStation(ends.second());
    }

    boolean isInsistent() {
        return unprompted >= LEAST_SIGNS;
    }

    boolean isContradicted() {
        return contradictions >= LEAST_SIGNS;
    }

    /** 0 unless the difference is too large for one sender. */
    long louderDb() {
        double mean = louderSum / compared;
        return compared >= LEAST_SIGNS && Math.abs(mean) >= BeaconSender.OTHER_SIGNAL_DB ? Math.round(mean) : 0;
    }

    /** How many of the period's frames count toward a flood, given whether something shows them to be forged. */
    int suspect(boolean forged) {
        if (isContradicted()) return repeats;
        return forged ? unprompted : unprompted - doubtful + doubtful / DOUBT;
    }

    void beginPeriod() {
        frames = 0;
        repeats = 0;
        unprompted = 0;
        doubtful = 0;
        louderSum = 0;
        compared = 0;
    }

    private void addRepeat(long timeUs) {
        repeats++;
        if (prompts > 0 && Math.abs(timeUs - promptUs) <= PROMPT_US) {
            prompts--;
            return;
        }
        unprompted++;
        // An answer may be to a client that this radio cannot hear, but none goes to all clients.
        if (ReasonCodes.isAnswer(reason) ? !isBroadcast() : timeUs - startUs <= PROMPT_US) doubtful++;
    }
}
