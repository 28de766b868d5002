package dingo.merger.dedup;

import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.FrameIdentity;
import dingo.merger.copies.Tolerances;
import dingo.merger.order.Copy;
import dingo.merger.sync.RadioStream;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The copies, at most one from each radio, that are taken for one frame on air. */
final class Transmission {
    enum State {
        OPEN,
        /** It is about to leave, after the frames that some radio heard before it. */
        LEAVING,
        LEFT
    }

    final long key;
    /** In the order in which the radios came, so that the output does not depend on noise. */
    final List<Placement> copies = new ArrayList<>(4);

    State state = State.OPEN;
    /** Whether no frame like it has been seen at about the same time. */
    boolean occursOnce;

    boolean late;

    @Nullable
    Aggregate aggregate;

    // The chain of open transmissions whose keys share a bucket.
    @Nullable
    Transmission older;

    @Nullable
    Transmission newer;

    private final long openedUs;
    /** The place of what its only radio heard before it, which outranks its own stamp. */
    private long notBeforeUs;

    private double weight;
    private double weightedUs;
    private long timeUs;
    private long earlyUs = Micros.NEVER;
    private long lateUs = Micros.NEVER;

    /** The first copy must then be added. */
    Transmission(Copy first, long notBeforeUs) {
        key = first.key();
        openedUs = first.timeUs();
        occursOnce = first.has(CopyQueue.OCCURS_ONCE);
        this.notBeforeUs = notBeforeUs;
    }

    /** The mean of its copies' times, each weighed by how sure it is. */
    long timeUs() {
        return timeUs;
    }

    /** Where it goes in the stream. */
    long placeUs() {
        return Math.max(timeUs, notBeforeUs);
    }

    long earlyUs() {
        return earlyUs;
    }

    long lateUs() {
        return lateUs;
    }

    Copy first() {
        return copies.get(0).copy;
    }

    void add(Placement placement) {
        int at = copies.size();
        long serial = placement.copy.radio().serial();
        while (at > 0 && copies.get(at - 1).copy.radio().serial() > serial) at--;
        copies.add(at, placement);
        weigh(placement.copy);
        if (copies.size() > 1 && !late) notBeforeUs = Micros.LONG_AGO;
    }

    void remove(Placement placement) {
        copies.remove(placement);
        weight = 0;
        weightedUs = 0;
        earlyUs = Micros.NEVER;
        lateUs = Micros.NEVER;
        for (Placement other : copies) weigh(other.copy);
    }

    @Nullable
    Placement copyOf(RadioStream radio) {
        for (int i = 0; i < copies.size(); i++) {
            if (copies.get(i).copy.radio().isSameDevice(radio)) return copies.get(i);
        }
        return null;
    }

    boolean bodyAgreesWith(Copy copy) {
        for (int i = 0; i < copies.size(); i++) {
            Copy own = copies.get(i).copy;
            if (!FrameIdentity.bodiesAgree(own.length(), own.digest(), copy.length(), copy.digest())) return false;
        }
        return true;
    }

    /** Whether it was surely on air before the other. What another radio heard outranks any stamp. */
    boolean precedes(Transmission other, RadioStream besides) {
        for (int i = 0; i < copies.size(); i++) {
            Copy copy = copies.get(i).copy;
            Placement later = copy.radio() == besides ? null : other.copyOf(copy.radio());
            if (later != null) return copy.ordinal() < later.copy.ordinal();
        }
        if (aggregate != null && aggregate == other.aggregate) return false;
        long otherUs = other.aggregate == null ? other.timeUs : other.aggregate.startUs();
        return timeUs + Math.max(earlyUs, other.lateUs) + Tolerances.LEAST_REPEAT_US < otherUs;
    }

    void emit(long atUs, FrameSink sink) {
        var receivers = new Receiver[copies.size()];
        Copy best = BestCopy.of(copies);
        Modulation modulation = Modulation.UNKNOWN;
        int flags = late ? MergedFrame.LATE : 0;
        for (int i = 0; i < receivers.length; i++) {
            Copy copy = copies.get(i).copy;
            copies.get(i).previous = null;
            receivers[i] = copy.receiver();
            if (modulation.phy() == Modulation.Phy.UNKNOWN) modulation = copy.modulation();
            flags |= copy.flags() & (RadioFacts.CORRUPT | RadioFacts.AGGREGATED);
            if (receivers.length > 1) copy.radio().countShared();
            sink.leaving(copy.radio(), copy.ordinal());
        }
        int number = MergedFrame.NO_AGGREGATE;
        if (aggregate != null && (aggregate.subframes.size() > 1 || (flags & RadioFacts.AGGREGATED) != 0)) {
            flags |= RadioFacts.AGGREGATED;
            number = aggregate.number;
        }
        sink.accept(
                new MergedFrame(
                        atUs, best.header(), best.length(), modulation, flags, Arrays.asList(receivers), number),
                best.body());
    }

    private void weigh(Copy copy) {
        double widthUs = (double) (1 + copy.earlyUs() + copy.lateUs());
        weight += 1 / (widthUs * widthUs);
        weightedUs += (copy.timeUs() - openedUs) / (widthUs * widthUs);
        timeUs = openedUs + Math.round(weightedUs / weight);
        earlyUs = Math.min(earlyUs, copy.earlyUs());
        lateUs = Math.min(lateUs, copy.lateUs());
    }
}
