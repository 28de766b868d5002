package dingo.merger.order;

import dingo.merger.copies.CopyQueue;
import dingo.merger.sync.RadioStream;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;

/**
 * One radio's copy of a frame, on the merged timeline.
 *
 * @param ordinal its number in the order in which the radio heard frames
 * @param timeUs when its PPDU began
 * @param earlyUs how much later than that the PPDU may really have begun
 * @param lateUs how much earlier
 * @param durationUs the time on air of what the radio decoded of the PPDU
 * @param traits those of {@link CopyQueue}
 * @param flags those of {@link RadioFacts}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying the body would cost too much.
public record Copy(
        RadioStream radio,
        long ordinal,
        long timeUs,
        long earlyUs,
        long lateUs,
        int durationUs,
        int traits,
        long key,
        MacHeader header,
        int length,
        int digest,
        Modulation modulation,
        int flags,
        Receiver receiver,
        byte[] body) {
    static Copy oldestOf(RadioStream radio, MacHeader header) {
        CopyQueue queue = radio.copies();
        long ordinal = queue.first();
        return new Copy(
                radio,
                ordinal,
                radio.timeUs(ordinal),
                radio.earlyUs(ordinal),
                radio.lateUs(ordinal),
                queue.durationUs(ordinal),
                queue.traits(ordinal),
                queue.key(ordinal),
                header,
                queue.length(ordinal),
                queue.digest(ordinal),
                queue.modulation(ordinal),
                queue.flags(ordinal),
                queue.receiver(ordinal, radio.name()),
                queue.body(ordinal));
    }

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }
}
