package dingo.controller.joins;

import dingo.proto.events.JoinOutcome;
import dingo.proto.metrics.Metric;
import dingo.runtime.core.Micros;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** One client's latest attempts, from every radio. */
final class ClientJoins {
    private static final long ROAMING_WINDOW_US = 120 * Micros.SECOND;

    /** A radio reports an attempt again whenever it has changed. */
    private record Identity(String radio, String bssid, long stampUs) {}

    private final Map<Identity, Join> attempts = new LinkedHashMap<>();
    /** Failures wait a period for the success that often follows at once. */
    private Set<String> failedNow = new TreeSet<>();

    private Set<String> failedBefore = Set.of();
    private boolean associated;
    private String roamingBssid = "";

    /** {@code stampUs} is its start by its radio's own clock. */
    void add(Join join, long stampUs) {
        attempts.put(new Identity(join.radio(), join.bssid(), stampUs), join);
        if (attempts.size() > JoinHistory.MAX_ATTEMPTS_A_CLIENT) {
            attempts.remove(attempts.keySet().iterator().next());
        }
        if (join.outcome().isFailure()) failedNow.add(join.bssid());
        associated |= join.isAssociated();
    }

    int size() {
        return attempts.size();
    }

    boolean isWaiting() {
        return !failedBefore.isEmpty();
    }

    /** Ends a period, and returns the troubles that have grown in it. */
    List<JoinTrouble> examine(boolean last) {
        var troubles = new ArrayList<JoinTrouble>();
        var due = new TreeSet<>(failedBefore);
        if (last) due.addAll(failedNow);
        for (String bssid : due) failures(bssid).ifPresent(troubles::add);
        if (associated) roams().ifPresent(troubles::add);
        failedBefore = last ? Set.of() : failedNow;
        failedNow = new TreeSet<>();
        associated = false;
        return troubles;
    }

    /** The failures at an access point that no success has followed, of the kind of the last. */
    Optional<JoinTrouble> failures(String bssid) {
        List<Join> all = inOrder();
        List<Join> standing = all.stream()
                .filter(join -> join.outcome().isFailure() && join.bssid().equals(bssid))
                .filter(failure -> all.stream().noneMatch(other -> other.overcomes(failure)))
                .toList();
        if (standing.isEmpty()) return Optional.empty();
        Metric metric = standing.get(standing.size() - 1).counter();
        List<Join> alike =
                standing.stream().filter(join -> join.counter() == metric).toList();
        return Optional.of(new JoinTrouble(bssid, metric, distinct(alike).size(), alike));
    }

    /** How often an access point has answered the client since it last joined, or moved to another. */
    int answers(String bssid) {
        int answers = 0;
        for (Join join : distinct(inOrder())) {
            boolean movedOn = join.isAssociated() && !join.bssid().equals(bssid);
            if (movedOn || join.outcome() == JoinOutcome.JOINED) {
                answers = 0;
            } else if (join.bssid().equals(bssid)) {
                answers += join.answers();
            }
        }
        return answers;
    }

    /** Each attempt once, as the radio that heard the most of it gave it. */
    List<Join> distinct() {
        return distinct(inOrder());
    }

    /** A client that walks through a building passes many access points, so only a return to one counts. */
    private Optional<JoinTrouble> roams() {
        List<Join> associations = inOrder().stream().filter(Join::isAssociated).toList();
        if (associations.isEmpty()) return Optional.empty();
        long fromUs = associations.get(associations.size() - 1).startUs() - ROAMING_WINDOW_US;
        var changes = new ArrayList<Join>();
        var visited = new TreeSet<String>();
        for (Join join : associations) {
            boolean stays = !changes.isEmpty()
                    && changes.get(changes.size() - 1).bssid().equals(join.bssid());
            if (join.startUs() < fromUs || stays) continue;
            changes.add(join);
            visited.add(join.bssid());
        }
        int returns = changes.size() - visited.size();
        if (returns == 0) return Optional.empty();
        if (!visited.contains(roamingBssid)) roamingBssid = visited.first();
        return Optional.of(new JoinTrouble(roamingBssid, Metric.ROAMS, returns, changes));
    }

    private List<Join> inOrder() {
        return attempts.values().stream()
                .sorted(Comparator.comparingLong(Join::startUs))
                .toList();
    }

    private static List<Join> distinct(List<Join> inOrder) {
        var distinct = new ArrayList<Join>();
        for (Join join : inOrder) {
            int last = distinct.size() - 1;
            if (last < 0 || !join.isAlso(distinct.get(last))) {
                distinct.add(join);
            } else if (saysMore(join, distinct.get(last))) {
                distinct.set(last, join);
            }
        }
        return distinct;
    }

    private static boolean saysMore(Join join, Join other) {
        return join.step() == other.step()
                ? other.outcome() == JoinOutcome.UNFINISHED
                : join.step().isAfter(other.step());
    }
}
