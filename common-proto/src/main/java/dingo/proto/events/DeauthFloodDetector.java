package dingo.proto.events;

import dingo.proto.control.ControlMessage;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Subtypes;
import dingo.wifi.join.JoinMessage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Counts the deauthentications and disassociations that nothing explains. It believes neither their flags nor their
 * sequence numbers, since a forger chooses both. One to each station is a goodbye, and one for each frame that a dropped
 * station sends is the answer that the standard requires.
 */
final class DeauthFloodDetector {
    private static final int MAX_RUNS = 4096;
    /** A busy access point has some clients that it drops twice, so what is spread over many counts one in so many. */
    private static final int SPREAD = 10;

    private static final int ACK = 13;

    private final RecentTable<AddressPair, DisconnectionRun> runs = new RecentTable<>(MAX_RUNS);
    /** An ACK names only the client whose frame it acknowledges. */
    private final Map<Long, DisconnectionRun> byClient = new HashMap<>();

    private final LongFunction<@Nullable BeaconSender> beacons;
    private boolean afterDisconnection;

    DeauthFloodDetector(LongFunction<@Nullable BeaconSender> beacons) {
        this.beacons = beacons;
    }

    /** Takes a disconnection, and returns whether there is a sign that it is forged. */
    boolean addDisconnection(FrameReport frame, int reason, int mhz) {
        MacHeader header = frame.header();
        afterDisconnection = true;
        long bssid = bssidOf(header);
        if (bssid == MacAddress.NONE) return false;
        var ends = new AddressPair(header.transmitter(), header.receiver());
        DisconnectionRun run = runs.getOrAdd(ends, () -> new DisconnectionRun(ends, bssid));
        if (ends.first() == bssid && byClient.size() < MAX_RUNS) byClient.put(ends.second(), run);
        BeaconSender sender = beacons.apply(ends.first());
        run.add(frame, reason, mhz, sender == null ? Double.NaN : sender.louderDb(frame, mhz));
        return isForged(run);
    }

    /** Takes any other frame, with its part in a join if it has one. */
    void add(FrameReport frame, @Nullable JoinMessage message) {
        if (runs.isEmpty()) return;
        MacHeader header = frame.header();
        boolean acknowledgesDisconnection = afterDisconnection;
        afterDisconnection = false;
        if (header.type() == MacHeader.CONTROL && header.subtype() == ACK) {
            DisconnectionRun run = acknowledgesDisconnection ? null : byClient.get(header.receiver());
            if (run != null) run.prompt(frame.timeUs());
        }
        long from = header.transmitter();
        long to = header.receiver();
        if (from == MacAddress.NONE || !MacAddress.isStation(to)) return;
        DisconnectionRun back = runs.get(new AddressPair(to, from));
        DisconnectionRun along = runs.get(new AddressPair(from, to));
        if (message != null) {
            if (back != null) back.rejoin(frame.timeUs());
            if (along != null) along.rejoin(frame.timeUs());
            return;
        }
        if (back != null) back.prompt(frame.timeUs());
        if (along != null && Subtypes.carriesData(header) && !header.retry()) along.sendData();
    }

    /** Ends the period. */
    List<ControlMessage.Attack> report(long nowUs) {
        Map<Long, List<DisconnectionRun>> byBss = runs.values().stream()
                .filter(run -> run.frames > 0)
                .collect(Collectors.groupingBy(run -> run.bssid, TreeMap::new, Collectors.toList()));
        List<ControlMessage.Attack> attacks =
                byBss.values().stream().flatMap(some -> examine(some).stream()).toList();
        runs.values().removeIf(run -> run.isOver(nowUs));
        runs.values().forEach(DisconnectionRun::beginPeriod);
        byClient.values().removeIf(run -> run.isOver(nowUs));
        return attacks;
    }

    private Optional<ControlMessage.Attack> examine(List<DisconnectionRun> ofBss) {
        long bssid = ofBss.get(0).bssid;
        var signs = new Signs();
        var byStation = new TreeMap<Long, Integer>();
        int toAll = 0;
        int forged = 0;
        int all = 0;
        for (DisconnectionRun run : ofBss) {
            int suspect = run.suspect(isForged(run));
            long station = run.ends.first() == bssid ? run.ends.second() : run.ends.first();
            if (run.isBroadcast()) toAll += suspect;
            else byStation.merge(station, suspect, Integer::sum);
            if (isForged(run)) forged += suspect;
            all += suspect;
            if (suspect > 0) addSigns(run, signs);
        }
        BeaconSender accessPoint = beacons.apply(bssid);
        if (accessPoint != null) accessPoint.addProtectionTo(signs);
        Map.Entry<Long, Integer> worst =
                byStation.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry(MacAddress.NONE, 0));
        int count = Math.max(worst.getValue() + toAll, Math.max(forged, all / SPREAD));
        long target = worst.getValue() > toAll ? worst.getKey() : MacAddress.NONE;
        return signs.of(AttackKind.DEAUTH_FLOOD, bssid, ofBss.get(ofBss.size() - 1).mhz, target, count);
    }

    private void addSigns(DisconnectionRun run, Signs signs) {
        signs.add(Sign.FRAMES, run.frames)
                .add(Sign.UNPROMPTED, run.unprompted)
                .add(Sign.BROADCAST, run.isBroadcast() ? run.frames : 0)
                .add(Sign.TWO_WAY, isTwoWay(run) ? run.frames : 0)
                .add(Sign.CONTRADICTED, run.isContradicted() ? run.frames : 0);
        if (run.louderDb() != 0) signs.put(Sign.LOUDER, run.louderDb());
        if (run.reason != JoinMessage.UNREAD) signs.put(Sign.REASON, run.reason);
    }

    private boolean isForged(DisconnectionRun run) {
        return run.isContradicted() || run.louderDb() != 0 || isTwoWay(run);
    }

    /** A disconnection is never answered with another. */
    private boolean isTwoWay(DisconnectionRun run) {
        DisconnectionRun back = runs.get(run.ends.reversed());
        return back != null && back.isInsistent() && run.isInsistent();
    }

    /** Some forgers leave the BSSID as broadcast, and clients obey them all the same. */
    private static long bssidOf(MacHeader header) {
        long bssid = MacAddress.isStation(header.bssid()) ? header.bssid() : header.transmitter();
        return MacAddress.isStation(bssid) ? bssid : MacAddress.NONE;
    }
}
