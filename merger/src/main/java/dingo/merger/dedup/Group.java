package dingo.merger.dedup;

import dingo.merger.sync.Slew;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Radios whose clocks are tied together by shared frames, directly or through others.  */
final class Group {
    final List<Radio> members = new ArrayList<>();
    final Slew slew = new Slew();

    /** Where its frames are put in order; none until its first frame comes. */
    @Nullable
    Lane lane;

    /** The radio whose clock all the others learn from, directly or not. */
    Radio root;
    /** Whether it has ever had a second member. */
    boolean tied;

    Group(Radio founder) {
        members.add(founder);
        root = founder;
    }

    /** The radio whose host clock a recording's times follow. */
    Radio reference() {
        return members.get(0);
    }

    /** Makes a radio with a sound TSFT the root, if the root has none. */
    void offerRoot(Radio radio, long nowUs) {
        if (root == radio
                || radio.retired
                || !radio.stamps.byTsft()
                || root.stamps.byTsft()
                || root.releasedByTsft > root.released / 2) {
            return;
        }
        for (Radio member : members) member.setDepth((int) member.depthAt(nowUs) + root.stepDown(), nowUs);
        root.clock.doubtFrom(root.backlog.releasedLocalUs(), root.clock.noise(false));
        root = radio;
    }

    boolean isLive() {
        return members.stream().anyMatch(radio -> radio.live);
    }

    private boolean isBehind() {
        return members.stream().allMatch(radio -> radio.arrival.isBehind());
    }

    void shift(long byUs) {
        for (Radio member : members) member.clock.shift(0, byUs, 0);
    }

    /** Ties the groups of two radios, given the local times at which they heard one frame. */
    static void join(Radio a, long aLocalUs, Radio b, long bLocalUs, double variance) {
        if (outranks(a.group, b.group)) a.group.absorb(a, aLocalUs, b, bLocalUs, variance);
        else b.group.absorb(b, bLocalUs, a, aLocalUs, variance);
    }

    private static boolean outranks(Group a, Group b) {
        if (a.isLive() != b.isLive()) return a.isLive();
        // Following a slow clock would put every radio out of line with its arrival times.
        if (a.isBehind() != b.isBehind()) return b.isBehind();
        if (a.members.size() != b.members.size()) return a.members.size() > b.members.size();
        return a.reference().index < b.reference().index;
    }

    void leave(Radio radio) {
        radio.retired = true;
        if (lane != null) lane.remove(radio);
        // The last member stays, as the root of a group that nothing refers to any more.
        if (members.size() > 1) members.remove(radio);
        if (root == radio) {
            root = Collections.min(members, Comparator.comparingLong(member -> member.seniority(radio.releasedUs)));
        }
    }

    void absorb(Radio host, long hostLocalUs, Radio guest, long guestLocalUs, double variance) {
        if (host.keepsOwnStamps() && host.held() > 0) shift(host.timeOf(0) - host.align(host.copies.localUs(0)));
        tied = true;
        Group other = guest.group;
        long nowUs = host.align(hostLocalUs);
        long shiftUs = host.clock.align(hostLocalUs) - guest.clock.align(guestLocalUs);
        other.shift(shiftUs);
        for (Radio member : other.members) {
            long hops = guest.stepDown() + (member == guest ? 0 : member.stepDown() + member.depthAt(nowUs - shiftUs));
            member.setDepth((int) Math.min(1 << 29, host.depthAt(nowUs) + hops), nowUs);
            // Each must learn anew how the other group's time runs.
            member.clock.doubtFrom(
                    guestLocalUs + guest.clock.align(guestLocalUs) - member.clock.align(guestLocalUs), variance);
        }
        if (lane == null) lane = other.lane;
        for (Radio member : other.members) {
            if (other.lane != null) other.lane.remove(member);
            member.group = this;
        }
        members.addAll(other.members);
        if (lane != null) members.forEach(lane::add);
    }
}
