package dingo.testbed.drill;

import dingo.merger.counters.StreamCounter;
import dingo.runtime.core.Micros;
import dingo.sniffer.counters.SnifferCounter;
import dingo.testbed.air.Air;
import dingo.testbed.simulation.Deployment;
import dingo.testbed.simulation.SimulatedMonitor;
import dingo.testbed.simulation.SimulatedNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;

/** Draws faults from a seed and sets them on a deployment's timeline. They may overlap. */
final class FaultSchedule {
    private static final int MOST_FAULTS = 8;
    private static final long LONGEST_US = 12 * Micros.SECOND;
    private static final List<Long> STEPS_US =
            List.of(50_000L, 400_000L, 3 * Micros.SECOND, 3_600 * Micros.SECOND, Air.EPOCH_US / 2);

    private final Air air;
    private final Deployment deployment;
    private final CopyAccounting accounting;
    private final SplittableRandom random;
    private final List<String> story = new ArrayList<>();
    private final List<BiPredicate<String, String>> cuts = new ArrayList<>();
    private final List<SimulatedNetwork.Path> weather = new ArrayList<>(List.of(SimulatedNetwork.Path.CLEAN));
    private boolean mergerRuns = true;
    private long lastUs;

    FaultSchedule(Air air, Deployment deployment, CopyAccounting accounting, long seed) {
        this.air = air;
        this.deployment = deployment;
        this.accounting = accounting;
        random = new SplittableRandom(seed);
        deployment.network().setPath((from, to, datagram, deliverAfterUs) -> {
            if (cuts.stream().anyMatch(cut -> cut.test(from, to))) return;
            weather.get(weather.size() - 1).carry(from, to, datagram, deliverAfterUs);
        });
    }

    /** Returns the time at which the last fault is over. */
    long draw(long beginBeforeUs) {
        for (int left = 1 + random.nextInt(MOST_FAULTS); left > 0; left--) {
            long fromUs = random.nextLong(beginBeforeUs);
            long untilUs = fromUs + 1 + random.nextLong(LONGEST_US >> random.nextInt(6));
            story.add(fromUs / 1000 + "-" + untilUs / 1000 + " ms: " + drawOne(fromUs, untilUs));
            lastUs = Math.max(lastUs, untilUs);
        }
        return lastUs;
    }

    List<String> story() {
        return story;
    }

    /** Enters the drop counters of the daemons that still run. */
    void settle() {
        enterMergerDrops();
        deployment.monitors().forEach(this::enterDrops);
    }

    private String drawOne(long fromUs, long untilUs) {
        SimulatedMonitor monitor = pick(deployment.monitors());
        switch (random.nextInt(6)) {
            case 0 -> {
                double lost = random.nextDouble(0.3);
                long jitterUs = pick(List.of(1_000L, 30_000L, 300_000L, 1_500_000L));
                during(fromUs, untilUs, weather, SimulatedNetwork.Path.lossy(random.nextLong(), lost, 0.1, jitterUs));
                return Math.round(100 * lost) + "% lost, 10% repeated, delays of up to " + jitterUs / 1000 + " ms";
            }
            case 1 -> {
                String host = pick(List.of(monitor.name(), Deployment.MERGER, Deployment.CONTROLLER));
                boolean mute = random.nextBoolean();
                boolean deaf = !mute || random.nextBoolean();
                during(fromUs, untilUs, cuts, (from, to) -> (mute && from.equals(host)) || (deaf && to.equals(host)));
                return host + " cannot" + (mute ? " send" : "") + (mute && deaf ? " or" : "")
                        + (deaf ? " receive" : "");
            }
            case 2 -> {
                air.at(fromUs, () -> kill(monitor));
                air.at(untilUs, () -> {
                    if (!monitor.isRunning()) monitor.restart();
                });
                return monitor.name() + " is dead";
            }
            case 3 -> {
                air.at(fromUs, this::killMerger);
                air.at(untilUs, () -> {
                    if (!mergerRuns) deployment.restartMerger();
                    mergerRuns = true;
                });
                return "the merger is dead";
            }
            case 4 -> {
                air.at(fromUs, deployment::killController);
                air.at(untilUs, deployment::restartController);
                return "the controller is dead";
            }
            default -> {
                long stepUs = pick(STEPS_US) * (random.nextBoolean() ? 1 : -1);
                air.at(untilUs, () -> monitor.radio().stepWallClock(stepUs));
                return "at the end, the clock of " + monitor.name() + " steps by " + stepUs / 1000 + " ms";
            }
        }
    }

    private void kill(SimulatedMonitor monitor) {
        if (!monitor.isRunning()) return;
        accounting.snifferKilled(monitor.name(), monitor.sniffer().pending());
        enterDrops(monitor);
        monitor.kill();
    }

    private void killMerger() {
        if (!mergerRuns) return;
        mergerRuns = false;
        accounting.mergerKilled(deployment.mergerCore().held());
        enterMergerDrops();
        for (SimulatedMonitor monitor : deployment.monitors()) {
            if (monitor.isRunning()) {
                accounting.willResend(monitor.name(), monitor.sniffer().pending());
            }
        }
        deployment.killMerger();
    }

    private void enterDrops(SimulatedMonitor monitor) {
        accounting.dropped(monitor.sniffer().counters().get(SnifferCounter.DROPPED_BACKLOG_FULL));
    }

    private void enterMergerDrops() {
        accounting.dropped(deployment.mergerCore().counters().get(StreamCounter.DROPPED_OVERLOAD));
    }

    private <T> void during(long fromUs, long untilUs, List<T> active, T fault) {
        air.at(fromUs, () -> active.add(fault));
        air.at(untilUs, () -> active.remove(fault));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
