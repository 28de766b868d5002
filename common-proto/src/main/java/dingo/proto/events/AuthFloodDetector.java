package dingo.proto.events;

import dingo.proto.control.ControlMessage;
import dingo.wifi.frame.AddressRoles;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.join.JoinMessage;
import dingo.wifi.join.StatusCodes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Counts the addresses that ask one access point to authenticate and never become its clients. A crowd that arrives at
 * once goes on to associate, and its signals differ.
 */
final class AuthFloodDetector {
    private static final int MAX_ADDRESSES = 4096;
    /** With no sign of one transmitter, it takes this many times more addresses. */
    private static final int NO_SIGN = 4;
    /** A flood from few addresses takes this many times more frames. */
    private static final int FRAMES_PER_ADDRESS = 10;
    /** Fewer are the unfinished joins of any busy network. */
    private static final int LEAST_REPORTED = 8;

    private static final class Applicant {
        final long bssid;
        final Retransmissions retransmissions = new Retransmissions();
        int mhz;
        int dbm = RadioFacts.NO_DBM;
        int requests;
        boolean associates;
        boolean admitted;

        Applicant(long bssid) {
            this.bssid = bssid;
        }
    }

    private final RecentTable<AddressPair, Applicant> applicants = new RecentTable<>(MAX_ADDRESSES);

    void add(FrameReport frame, JoinMessage message, int mhz) {
        MacHeader header = frame.header();
        long client = AddressRoles.client(header);
        if (client == MacAddress.NONE || message.type() == JoinMessage.Type.DISCONNECTION) return;
        long bssid = AddressRoles.accessPoint(header);
        Applicant applicant = applicants.getOrAdd(new AddressPair(bssid, client), () -> new Applicant(bssid));
        boolean fromClient = header.transmitter() == client;
        applicant.mhz = mhz;
        if (fromClient) {
            applicant.dbm = frame.radio().dbm();
            if (!applicant.retransmissions.isCopy(header, frame.timeUs())) applicant.requests++;
        }
        applicant.associates |= message.type() != JoinMessage.Type.AUTHENTICATION;
        applicant.admitted |= header.type() == MacHeader.DATA
                || (message.type() == JoinMessage.Type.ASSOCIATION_RESPONSE && message.code() <= StatusCodes.SUCCESS);
    }

    /** Ends the period. */
    List<ControlMessage.Attack> report() {
        Map<Long, List<Applicant>> byBss = applicants.values().stream()
                .filter(applicant -> !applicant.admitted)
                .collect(Collectors.groupingBy(applicant -> applicant.bssid, TreeMap::new, Collectors.toList()));
        applicants.values().clear();
        return byBss.values().stream().flatMap(some -> examine(some).stream()).toList();
    }

    private static Optional<ControlMessage.Attack> examine(List<Applicant> strangers) {
        Cluster signal = Cluster.largest(
                strangers.stream()
                        .filter(each -> !each.associates && each.dbm != RadioFacts.NO_DBM)
                        .mapToLong(each -> each.dbm),
                Cluster.ONE_SIGNAL_DB);
        int requests = strangers.stream().mapToInt(each -> each.requests).sum();
        int count = Math.max(signal.size(), Math.max(strangers.size() / NO_SIGN, requests / FRAMES_PER_ADDRESS));
        if (count < LEAST_REPORTED) return Optional.empty();
        var signs = new Signs().put(Sign.ADDRESSES, strangers.size()).add(Sign.FRAMES, requests);
        if (signal.size() >= LEAST_REPORTED) {
            signs.put(Sign.ONE_SIGNAL, signal.size()).put(Sign.SIGNAL, signal.middle());
        }
        Applicant last = strangers.get(strangers.size() - 1);
        return signs.of(AttackKind.AUTH_FLOOD, last.bssid, last.mhz, MacAddress.NONE, count);
    }
}
