package dingo.testbed.drill;

import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Follows each captured copy to the merged stream. Copies that one radio heard alike share an account. */
final class CopyAccounting {
    private record Look(String radio, MacHeader header, int length, int dbm) {}

    private static final class Account {
        int undelivered;
        int heldByKilledSniffer;
        int mayRepeat;
        boolean openAtMergerKill;
    }

    private final Map<Look, Account> accounts = new HashMap<>();
    private final Map<String, List<Account>> inOrder = new HashMap<>();
    private long captured;
    private long heldByKilledMergers;
    private long dropped;

    void captured(String radio, FrameReport report) {
        Account account = accountOf(
                new Look(radio, report.header(), report.length(), report.radio().dbm()));
        account.undelivered++;
        inOrder.computeIfAbsent(radio, name -> new ArrayList<>()).add(account);
        captured++;
    }

    void delivered(MergedFrame frame) {
        for (Receiver receiver : frame.receivers()) {
            accountOf(new Look(receiver.radio(), frame.header(), frame.length(), receiver.dbm())).undelivered--;
        }
    }

    /** Takes the value of a daemon's own drop counter, once its run is over. */
    void dropped(long copies) {
        dropped += copies;
    }

    void snifferKilled(String radio, long unacknowledged) {
        for (Account account : newest(radio, unacknowledged)) account.heldByKilledSniffer++;
    }

    void mergerKilled(long held) {
        heldByKilledMergers += held;
        for (Account account : accounts.values()) account.openAtMergerKill |= account.undelivered > 0;
    }

    /** The merger may have emitted these before it died, and its successor is sent them again. */
    void willResend(String radio, long unacknowledged) {
        for (Account account : newest(radio, unacknowledged)) account.mayRepeat++;
    }

    /** Call when nothing is under way any more. */
    CopyLosses close(Consumer<String> broken) {
        long withSniffers = 0;
        long others = 0;
        long neverInKilledMerger = 0;
        long repeated = 0;
        long repeatedWithoutCause = 0;
        for (Account account : accounts.values()) {
            int missing = Math.max(0, account.undelivered);
            int excused = Math.min(missing, account.heldByKilledSniffer);
            withSniffers += excused;
            others += missing - excused;
            if (!account.openAtMergerKill) neverInKilledMerger += missing - excused;
            repeated += Math.max(0, -account.undelivered);
            repeatedWithoutCause += Math.max(0, -account.undelivered - account.mayRepeat);
        }
        long vanished = Math.max(others - heldByKilledMergers, neverInKilledMerger) - dropped;
        if (vanished > 0) broken.accept(vanished + " copies vanished uncounted");
        if (repeatedWithoutCause > 0) broken.accept(repeatedWithoutCause + " copies were repeated without cause");
        return new CopyLosses(captured, dropped, withSniffers, Math.max(0, others - dropped), repeated);
    }

    private Account accountOf(Look look) {
        return accounts.computeIfAbsent(look, unknown -> new Account());
    }

    private List<Account> newest(String radio, long count) {
        List<Account> all = inOrder.getOrDefault(radio, List.of());
        return all.subList(all.size() - (int) count, all.size());
    }
}
