package dingo.proto.events;

import dingo.proto.control.ControlMessage;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Subtypes;
import dingo.wifi.join.JoinMessage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds the joins and the signs of attack in what one radio hears, a period at a time. Owned by one thread. */
public final class EventMeter {
    private static final int MAX_BEACON_SENDERS = 2048;
    /** This keeps a report within one control message. */
    private static final int MAX_REPORTED_ATTACKS = 16;

    private static final int BEACON = 8;

    private final RecentTable<Long, BeaconSender> beacons = new RecentTable<>(MAX_BEACON_SENDERS);
    private final JoinTracker joins = new JoinTracker();
    private final SpoofDetector spoofing = new SpoofDetector();
    private final DeauthFloodDetector deauths = new DeauthFloodDetector(beacons::get);
    private final AuthFloodDetector authentications = new AuthFloodDetector();
    private long latestUs;
    private long unreported;

    /** Takes a frame with a whole header, and returns whether its sequence number shows a second sender. */
    public boolean add(FrameReport frame, FrameBody body, int mhz) {
        MacHeader header = frame.header();
        latestUs = frame.timeUs();
        boolean abnormal = spoofing.isAbnormal(header, frame.radio().dbm(), latestUs);
        JoinMessage message = JoinMessage.of(header, body);
        if (message != null) {
            joins.add(frame, message, mhz);
            authentications.add(frame, message, mhz);
        } else if (Subtypes.carriesData(header)) {
            joins.addData(frame, mhz);
        }
        // An honest access point may number its disconnections or its beacons in any way, so numbers alone prove
        // nothing.
        if (Subtypes.endsAssociation(header)) {
            int reason = message == null ? JoinMessage.UNREAD : message.code();
            return deauths.addDisconnection(frame, reason, mhz) && abnormal;
        }
        deauths.add(frame, message);
        if (!isAccessPointBeacon(header)) return abnormal;
        BeaconSender sender = beacons.getOrAdd(header.bssid(), () -> new BeaconSender(header.bssid(), latestUs));
        sender.add(frame, body.announcement(frame), mhz);
        return abnormal && !sender.isOneSender();
    }

    /** Ends the period. */
    public ControlMessage.Events report() {
        List<ControlMessage.Attack> attacks = endPeriod();
        int kept = Math.min(attacks.size(), MAX_REPORTED_ATTACKS);
        unreported += attacks.size() - kept;
        return new ControlMessage.Events(joins.report(latestUs), List.copyOf(attacks.subList(0, kept)));
    }

    /** Ends a period that nobody asked for. Its joins wait for the next report. */
    public void skip() {
        endPeriod();
    }

    private List<ControlMessage.Attack> endPeriod() {
        var attacks = new ArrayList<>(deauths.report(latestUs));
        attacks.addAll(authentications.report());
        beacons.values().stream()
                .filter(sender -> sender.fresh)
                .collect(Collectors.groupingBy(sender -> sender.mhz, TreeMap::new, Collectors.toList()))
                .forEach((mhz, senders) ->
                        BeaconFloodDetector.examine(mhz, senders).ifPresent(attacks::add));
        beacons.values().forEach(sender -> sender.report().ifPresent(attacks::add));
        attacks.sort(Comparator.comparingLong(attack -> -attack.count()));
        return attacks;
    }

    /** The joins and attacks so far that were lost for want of room. */
    public long overflows() {
        return joins.overflows() + unreported;
    }

    /** A damaged frame seldom has the same wrong address twice, and the stations of an ad hoc network take turns. */
    private static boolean isAccessPointBeacon(MacHeader header) {
        return header.type() == MacHeader.MANAGEMENT
                && header.subtype() == BEACON
                && header.transmitter() == header.bssid();
    }
}
