package dingo.proto.events;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.AddressRoles;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.join.JoinMessage;
import dingo.wifi.join.ReasonCodes;
import dingo.wifi.join.StatusCodes;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows each client through its attempts to join, as one radio hears them. */
final class JoinTracker {
    static final int MAX_LINKS = 4096;
    /** This keeps a report within one control message. */
    static final int MAX_REPORTED = 96;

    /** A client that was turned away is followed this long, to hear whether it gets in after all. */
    private static final long MEMORY_US = 600 * Micros.SECOND;
    /** After a failure both sides may still send what they had queued, so one frame of data shows no success. */
    private static final int DATA_AFTER_FAILURE = 3;
    /** The standard lets an access point ignore a wrong SAE confirm, and a radio may miss one answer or two. */
    private static final int IGNORED_CONFIRMS = 3;

    private static final class Link {
        final Retransmissions up = new Retransmissions();
        final Retransmissions down = new Retransmissions();

        @Nullable
        Attempt attempt;

        long heardUs;
        boolean failing;
        int dataFrames;
        int ignoredConfirms;
    }

    private final RecentTable<AddressPair, Link> links = new RecentTable<>(MAX_LINKS);
    private final Set<Attempt> changed = new LinkedHashSet<>();
    private long unreported;

    void add(FrameReport frame, JoinMessage message, int mhz) {
        MacHeader header = frame.header();
        long client = AddressRoles.client(header);
        if (client == MacAddress.NONE || message.type() == JoinMessage.Type.OTHER_EAPOL) return;
        boolean fromClient = header.transmitter() == client;
        var pair = new AddressPair(fromClient ? header.receiver() : header.transmitter(), client);
        if (message.type() == JoinMessage.Type.DISCONNECTION) {
            // Only two that have agreed on keys can encrypt it.
            if (!header.isProtected()) disconnect(pair, frame, message.code(), mhz);
            return;
        }
        Link link = links.getOrAdd(pair, Link::new);
        if (isCopy(link, frame, fromClient)) return;
        JoinStep step = stepOf(message, fromClient);
        Attempt attempt = link.attempt;
        if (attempt == null || attempt.isOverAt(step, fromClient, frame.timeUs())) {
            attempt = new Attempt(pair, mhz, frame.timeUs());
        }
        boolean confirms = step == JoinStep.SAE_CONFIRM && attempt.committed && step.isAfter(attempt.step);
        attempt.add(message, step, fromClient, frame.timeUs());
        if (step.isAfter(JoinStep.AUTHENTICATED) || attempt.outcome == JoinOutcome.REFUSED) {
            link.ignoredConfirms = 0;
        } else if (confirms && ++link.ignoredConfirms >= IGNORED_CONFIRMS) {
            attempt.fail(JoinOutcome.STALLED, 0);
        }
        update(link, attempt);
    }

    /** Takes a data frame with a payload that is not known to be EAPOL. */
    void addData(FrameReport frame, int mhz) {
        if (links.isEmpty()) return;
        MacHeader header = frame.header();
        if (header.toDs()) addData(new AddressPair(header.receiver(), header.transmitter()), frame, mhz);
        if (header.fromDs()) addData(new AddressPair(header.transmitter(), header.receiver()), frame, mhz);
    }

    /** The attempts that have changed since the last report. If there are too many, those that have ended come first. */
    List<ControlMessage.Join> report(long nowUs) {
        links.values().removeIf(link -> isDone(link, nowUs));
        List<Attempt> chosen = changed.stream()
                .sorted(Comparator.comparing(attempt -> attempt.outcome == JoinOutcome.UNFINISHED))
                .limit(MAX_REPORTED)
                .toList();
        unreported += changed.size() - chosen.size();
        changed.clear();
        return chosen.stream().map(Attempt::report).toList();
    }

    /** How many attempts were lost for want of room. */
    long overflows() {
        return unreported + links.forgotten();
    }

    private void addData(AddressPair pair, FrameReport frame, int mhz) {
        Link link = links.get(pair);
        Attempt attempt = link == null ? null : link.attempt;
        if (link == null || attempt == null || attempt.step == JoinStep.DATA) return;
        if (frame.header().retry() || !(frame.header().isProtected() || attempt.readable)) return;
        boolean stale = attempt.hasTimedOut(frame.timeUs());
        boolean underWay = !stale && !attempt.outcome.isFailure() && attempt.step.isAfter(JoinStep.AUTHENTICATED);
        if (!underWay && ++link.dataFrames < DATA_AFTER_FAILURE) return;
        if (attempt.outcome == JoinOutcome.JOINED) {
            // The controller knows that already.
            attempt.carryData();
            return;
        }
        if (attempt.outcome.isFailure() && (stale || attempt.outcome != JoinOutcome.STALLED)) {
            attempt = new Attempt(pair, mhz, frame.timeUs());
        }
        attempt.carryData();
        update(link, attempt);
    }

    private void disconnect(AddressPair pair, FrameReport frame, int reason, int mhz) {
        boolean fromClient = frame.header().transmitter() == pair.second();
        boolean tellsAll = !fromClient && (reason == ReasonCodes.HANDSHAKE_TIMEOUT || reason == ReasonCodes.EAP_FAILED);
        Link link = tellsAll ? links.getOrAdd(pair, Link::new) : links.get(pair);
        if (link == null || isCopy(link, frame, fromClient)) return;
        link.dataFrames = 0;
        Attempt attempt = link.attempt;
        if (attempt == null || attempt.isOverAtDisconnection(frame.timeUs())) {
            if (!tellsAll) return;
            attempt = new Attempt(pair, mhz, frame.timeUs());
        }
        if (tellsAll && attempt.outcome == JoinOutcome.UNFINISHED && JoinStep.ASSOCIATED.isAfter(attempt.step)) {
            attempt.step = JoinStep.ASSOCIATED;
        }
        if (attempt.disconnect(reason, fromClient, frame.timeUs())) update(link, attempt);
    }

    private void update(Link link, Attempt attempt) {
        link.attempt = attempt;
        link.dataFrames = 0;
        link.failing = attempt.outcome.isFailure() || (link.failing && attempt.outcome != JoinOutcome.JOINED);
        if (changed.size() < MAX_LINKS) {
            changed.add(attempt);
        } else if (!changed.contains(attempt)) {
            unreported++;
        }
    }

    private static boolean isCopy(Link link, FrameReport frame, boolean fromClient) {
        link.heardUs = frame.timeUs();
        return (fromClient ? link.up : link.down).isCopy(frame.header(), frame.timeUs());
    }

    private static boolean isDone(Link link, long nowUs) {
        if (link.failing || link.ignoredConfirms > 0) return Math.abs(nowUs - link.heardUs) > MEMORY_US;
        return link.attempt == null || link.attempt.hasTimedOut(nowUs);
    }

    private static JoinStep stepOf(JoinMessage message, boolean fromClient) {
        boolean accepted = !fromClient && message.code() == StatusCodes.SUCCESS;
        return switch (message.type()) {
            case AUTHENTICATION -> authenticationStep(message, accepted);
            case ASSOCIATION_REQUEST, ASSOCIATION_RESPONSE -> accepted ? JoinStep.ASSOCIATED : JoinStep.ASSOCIATION;
            case EAP, EAP_EXPANDED, EAP_FAILURE -> JoinStep.EAP;
            case EAP_SUCCESS -> JoinStep.EAP_PASSED;
            case KEY_1 -> JoinStep.KEY_1;
            case KEY_2 -> JoinStep.KEY_2;
            case KEY_3 -> JoinStep.KEY_3;
            case KEY_4 -> JoinStep.KEY_4;
            case DISCONNECTION, OTHER_EAPOL -> throw new IllegalArgumentException(message + " is no step");
        };
    }

    /** SAE has two frames each way, of which the second is the confirm, and shared key has four in all. */
    private static JoinStep authenticationStep(JoinMessage message, boolean accepted) {
        int last = message.algorithm() == JoinMessage.SHARED_KEY ? 4 : 2;
        if (message.transaction() != last) return JoinStep.AUTHENTICATION;
        if (accepted) return JoinStep.AUTHENTICATED;
        return message.algorithm() == JoinMessage.SAE ? JoinStep.SAE_CONFIRM : JoinStep.AUTHENTICATION;
    }
}
