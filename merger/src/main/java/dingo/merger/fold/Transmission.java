package dingo.merger.fold;

import dingo.merger.clock.Clock;
import dingo.proto.frame.MacHeader;
import dingo.proto.frame.MergedFrame;
import dingo.proto.frame.Modulation;
import dingo.proto.frame.Receiver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The copies, at most one from each radio, that are taken for one frame on air. */
final class Transmission {
    private static final double MUCH_NOISIER = 16;

    final long key;
    /** The time of its first copy. */
    final long openedUs;

    final List<Copy> copies = new ArrayList<>(4);
    long timeUs;
    double variance;
    /** Whether nothing else on air looks like it, so that it can teach clocks. */
    boolean distinct;

    @Nullable
    Transmission older;

    @Nullable
    Transmission newer;

    private final MacHeader header;
    private final int length;
    private Modulation modulation = Modulation.UNKNOWN;
    private int flags;
    private byte[] body = FrameSink.NO_BODY;
    private double weight;
    private double weightedUs;

    /** Begins with the frame at the head of a queue, whose copy must then be added. */
    Transmission(CopyQueue source, long timeUs, boolean distinct) {
        key = source.key(0);
        header = source.header(0);
        length = source.length(0);
        openedUs = timeUs;
        this.distinct = distinct;
    }

    /** Takes what the frame at the head of a queue says that earlier copies did not. */
    void enrich(CopyQueue source) {
        if (modulation.phy() == Modulation.Phy.UNKNOWN) modulation = source.modulation(0);
        if (source.body(0).length > body.length) body = source.body(0);
        flags |= source.flags(0);
    }

    void add(Copy copy) {
        copies.add(copy);
        weigh(copy, 1);
    }

    void remove(Copy copy) {
        copies.remove(copy);
        weigh(copy, -1);
    }

    @Nullable
    Copy copyOf(Radio radio) {
        for (int i = 0; i < copies.size(); i++) {
            if (copies.get(i).radio().isSameDevice(radio)) return copies.get(i);
        }
        return null;
    }

    /** The latest that it can have been on air, by copies whose stamps are known to be early by little; else never. */
    double latestUs() {
        double latestUs = Double.POSITIVE_INFINITY;
        for (int i = 0; i < copies.size(); i++) {
            Copy copy = copies.get(i);
            double boundUs = (double) copy.timeUs() + copy.radio().clock.earliestUs(copy.byTsft());
            if (boundUs < latestUs) latestUs = boundUs;
        }
        return latestUs;
    }

    /** Whether another radio heard both, and this one first. That holds however noisy the stamps are. */
    boolean wasHeardBefore(Transmission other, Radio besides) {
        for (Copy copy : copies) {
            Copy later = copy.radio() == besides ? null : other.copyOf(copy.radio());
            if (later != null) return copy.place() < later.place();
        }
        return false;
    }

    /** Each radio learns from the steadiest of those senior to it. Radios of different groups are tied first. */
    void teachClocks() {
        if (!distinct || copies.size() < 2) return;
        Copy first = copies.get(0);
        for (int i = 1; i < copies.size(); i++) {
            Copy copy = copies.get(i);
            if (copy.radio().group == first.radio().group || copy.radio().retired || first.radio().retired) continue;
            Group.join(first.radio(), first.localUs(), copy.radio(), copy.localUs(), noise(first) + noise(copy));
        }
        for (int i = 0; i < copies.size(); i++) {
            Copy copy = copies.get(i);
            if (copy.byTsft()) copy.radio().group.offerRoot(copy.radio(), timeUs);
            else copy.radio().clock.noteLateness((double) (copy.timeUs() - timeUs));
        }
        sortBySeniority();
        Copy teacher = null;
        for (int i = 0; i < copies.size(); i++) {
            Copy copy = copies.get(i);
            if (copy.bunched() || (teacher != null && copy.radio().group != teacher.radio().group)) continue;
            if (teacher != null) teach(teacher, copy);
            if (teacher == null || noise(copy) < noise(teacher) / 2) teacher = copy;
        }
    }

    private void teach(Copy teacher, Copy pupil) {
        Clock own = pupil.radio().clock;
        Clock model = teacher.radio().clock;
        double residualUs = (double) (model.align(teacher.localUs()) - own.align(pupil.localUs()));
        own.learn(pupil.localUs(), pupil.byTsft(), residualUs, model, teacher.byTsft());
        pupil.radio().taughtBy(teacher.radio(), timeUs);
        if (!pupil.byTsft() && noise(pupil) > MUCH_NOISIER * noise(teacher)) own.noteEarliness(residualUs);
    }

    void emit(long atUs, int extraFlags, FrameSink sink) {
        var receivers = new Receiver[copies.size()];
        // By the order in which the radios came, so that the output does not depend on noise.
        sort(copy -> copy.radio().index);
        for (int i = 0; i < receivers.length; i++) {
            receivers[i] = copies.get(i).receiver();
            if (receivers.length > 1) copies.get(i).radio().shared++;
        }
        sink.accept(
                new MergedFrame(atUs, header, length, modulation, flags | extraFlags, Arrays.asList(receivers)), body);
    }

    private static double noise(Copy copy) {
        return copy.radio().clock.noise(copy.byTsft());
    }

    private void sortBySeniority() {
        sort(copy -> copy.radio().seniority(timeUs));
    }

    /** An insertion sort: there are only a few copies, and this runs for every frame. */
    private void sort(ToLongFunction<Copy> rank) {
        for (int i = 1; i < copies.size(); i++) {
            Copy copy = copies.get(i);
            long own = rank.applyAsLong(copy);
            int at = i;
            for (; at > 0 && rank.applyAsLong(copies.get(at - 1)) > own; at--) copies.set(at, copies.get(at - 1));
            copies.set(at, copy);
        }
    }

    private void weigh(Copy copy, int sign) {
        weight += sign / copy.variance();
        weightedUs += sign * (copy.timeUs() - openedUs) / copy.variance();
        variance = 1 / weight;
        timeUs = openedUs + Math.max(0, (long) (weightedUs * variance));
    }
}
