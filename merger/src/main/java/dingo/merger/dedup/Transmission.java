package dingo.merger.dedup;

import dingo.merger.sync.Clock;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The copies, at most one from each radio, that are taken for one frame on air. */
final class Transmission {
    private static final double MUCH_NOISIER = 16;
    private static final long CONFIRMS_US = 3;
    private static final long LESSON_EVERY_US = 50 * Micros.MILLISECOND;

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
    private int bodyLength;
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
        if (source.bodyLength(0) > bodyLength) {
            body = source.body(0);
            bodyLength = source.bodyLength(0);
        }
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
        if (!distinct || copies.size() < 2 || teachesNothingNew()) return;
        Copy first = copies.get(0);
        for (int i = 1; i < copies.size(); i++) {
            Copy copy = copies.get(i);
            if (copy.radio().group == first.radio().group || copy.radio().retired || first.radio().retired) continue;
            Group.join(first.radio(), first.localUs(), copy.radio(), copy.localUs(), noise(first) + noise(copy));
        }
        for (int i = 0; i < copies.size(); i++) {
            Copy copy = copies.get(i);
            copy.radio().lessonUs = timeUs;
            if (copy.byTsft()) copy.radio().group.offerRoot(copy.radio(), timeUs);
            else copy.radio().clock.noteLateness((double) (copy.timeUs() - timeUs));
        }
        copies.sort(Comparator.comparingLong(copy -> copy.radio().seniority(timeUs)));
        Copy teacher = null;
        for (int i = 0; i < copies.size(); i++) {
            Copy copy = copies.get(i);
            if (copy.bunched() || (teacher != null && copy.radio().group != teacher.radio().group)) continue;
            if (teacher != null) teach(teacher, copy);
            if (teacher == null || noise(copy) < noise(teacher) / 2) teacher = copy;
        }
    }

    /** Most frames only confirm what TSFT clocks learnt a moment ago. */
    private boolean teachesNothingNew() {
        Copy first = copies.get(0);
        for (int i = 0; i < copies.size(); i++) {
            Copy copy = copies.get(i);
            Radio radio = copy.radio();
            if (!copy.byTsft() || copy.timeUs() - first.timeUs() > CONFIRMS_US || radio.group != first.radio().group) {
                return false;
            }
            if (timeUs - radio.lessonUs > LESSON_EVERY_US) return false;
        }
        return true;
    }

    private void teach(Copy teacher, Copy pupil) {
        // The error that such a copy shows may be the one that the step has mended, and would be mended twice.
        if (teacher.precedesStep() || pupil.precedesStep()) return;
        Clock own = pupil.radio().clock;
        Clock model = teacher.radio().clock;
        double residualUs = (double) (model.align(teacher.localUs()) - own.align(pupil.localUs()));
        own.learn(pupil.localUs(), pupil.byTsft(), residualUs, model, teacher.byTsft());
        pupil.radio().taughtBy(teacher.radio(), timeUs);
        if (!pupil.byTsft() && noise(pupil) > MUCH_NOISIER * noise(teacher)) own.noteEarliness(residualUs);
    }

    void emit(long atUs, int extraFlags, FrameSink sink) {
        var receivers = new Receiver[copies.size()];
        for (int i = 0; i < receivers.length; i++) {
            Radio radio = copies.get(i).radio();
            // In the order in which the radios came, so that the output does not depend on noise.
            int place = 0;
            for (int other = 0; other < receivers.length; other++) {
                place += copies.get(other).radio().serial < radio.serial ? 1 : 0;
            }
            receivers[place] = copies.get(i).receiver();
            if (receivers.length > 1) radio.shared++;
            sink.leaving(radio, copies.get(i).ordinal());
        }
        sink.accept(
                new MergedFrame(atUs, header, length, modulation, flags | extraFlags, Arrays.asList(receivers)), body);
    }

    private static double noise(Copy copy) {
        return copy.radio().clock.noise(copy.byTsft());
    }

    private void weigh(Copy copy, int sign) {
        weight += sign / copy.variance();
        weightedUs += sign * (copy.timeUs() - openedUs) / copy.variance();
        variance = 1 / weight;
        timeUs = openedUs + Math.max(0, (long) (weightedUs * variance));
    }
}
