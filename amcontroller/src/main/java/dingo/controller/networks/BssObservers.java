package dingo.controller.networks;

import dingo.proto.metrics.Meter;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;

/** The radios that hear one BSS, best first. Most report it seldom, so what each last said is remembered. */
public final class BssObservers {
    private static final int MAX_RADIOS = 64;
    /** The best radio keeps its place against one that is only so much nearer, since each change costs messages. */
    private static final int HYSTERESIS_DB = 4;

    private record Observer(String radio, boolean enough, long dbm, long atUs) {}

    private final long periodUs;
    private List<Observer> ranked = List.of();
    private String chosen = "";
    private long chosenUs;

    public BssObservers(long periodUs) {
        this.periodUs = periodUs;
    }

    public void update(BssView view, long nowUs) {
        String best = ranked.isEmpty() ? "" : ranked.get(0).radio();
        var latest = new TreeMap<String, Observer>();
        for (Observer old : ranked) {
            if (nowUs - old.atUs() <= 2 * Meter.FULL_REPORT_PERIODS * periodUs) latest.put(old.radio(), old);
        }
        for (BssView.Report report : view.reports) {
            boolean enough = report.isEnough() && report.network().mhz() == view.mhz;
            latest.put(report.radio(), new Observer(report.radio(), enough, report.apSignal(), nowUs));
        }
        ranked = latest.values().stream()
                .sorted(Comparator.comparing(Observer::enough)
                        .thenComparingLong(each -> each.dbm() + (each.radio().equals(best) ? HYSTERESIS_DB : 0))
                        .reversed())
                .limit(MAX_RADIOS)
                .toList();
    }

    /** Passes over the best radio if it has stopped reporting. One period may fall between two reports. */
    public void age(long nowUs) {
        if (!ranked.isEmpty()
                && nowUs - ranked.get(0).atUs() > periodUs * 3 / 2
                && nowUs - chosenUs > periodUs * 5 / 2) {
            ranked = List.copyOf(ranked.subList(1, ranked.size()));
        }
        String best = ranked.isEmpty() ? "" : ranked.get(0).radio();
        if (!best.equals(chosen)) chosenUs = nowUs;
        chosen = best;
    }

    public List<String> radios() {
        return ranked.stream().map(Observer::radio).toList();
    }
}
