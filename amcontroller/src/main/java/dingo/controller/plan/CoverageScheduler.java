package dingo.controller.plan;

import dingo.proto.schedule.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Plans for the most unique frames expected. It first gives each radio a home channel, and then lets one radio after
 * another take the dwells and phase that add most to what the others capture.
 */
public final class CoverageScheduler implements Scheduler {
    /** The cycle is planned in this many parts. */
    private static final int PARTS = 55;

    private static final int PASSES = 4;
    private static final int SWEEPS = 120;
    private static final int MOST_ATTEMPTS = 6;
    /** Counted in links, not time, so that a plan can be repeated on any machine. */
    private static final long EFFORT = 40_000;

    private record Attempt(List<Schedule> schedules, double missed) {}

    @Override
    public Plan plan(Survey survey, RandomGenerator random) {
        var model = new ReceptionModel(survey);
        long size = model.linkCount() + 100L * survey.radios().size();
        int sweeps = (int) Math.max(SWEEPS / 8, Math.min(SWEEPS, SWEEPS * 4 * EFFORT / Math.max(1, size)));
        Attempt best = attempt(survey, model, sweeps, random);
        for (int tried = 1; tried < MOST_ATTEMPTS && tried * size < EFFORT; tried++) {
            Attempt other = attempt(survey, model, sweeps, random);
            if (other.missed() < best.missed()) best = other;
        }
        var schedules = new LinkedHashMap<String, Schedule>();
        var independent = new ArrayList<Schedule>();
        for (Survey.Radio radio : survey.radios()) {
            schedules.put(radio.id(), best.schedules().get(schedules.size()));
            independent.add(DwellShares.proportional(survey, radio).withOffset(random.nextInt(survey.cycleMs())));
        }
        long beforeMs = new OverlapTable(survey, independent).overlapMs();
        return new Plan(
                schedules, beforeMs, new OverlapTable(survey, best.schedules()).overlapMs(), PASSES * schedules.size());
    }

    private static Attempt attempt(Survey survey, ReceptionModel model, int sweeps, RandomGenerator random) {
        int[] homes = HomeChannels.choose(model, sweeps, random);
        var misses = new ExpectedMisses(survey, model, Math.min(PARTS, survey.cycleMs()));
        var schedules = new ArrayList<Schedule>();
        for (int radio = 0; radio < homes.length; radio++) {
            Survey.Radio own = survey.radios().get(radio);
            int offsetMs = random.nextInt(survey.cycleMs());
            // A radio that has heard nothing keeps equal time, which finds new traffic soonest.
            schedules.add(
                    hasChoice(model, radio)
                            ? atHome(survey, own, homes[radio], offsetMs)
                            : DwellShares.proportional(survey, own).withOffset(offsetMs));
            misses.add(radio, schedules.get(radio));
        }
        for (int pass = 0; pass < PASSES; pass++) {
            for (int radio = 0; radio < homes.length; radio++) {
                if (!hasChoice(model, radio)) continue;
                misses.remove(radio, schedules.get(radio));
                schedules.set(
                        radio, ScheduleOptimiser.of(survey, survey.radios().get(radio), misses.gains(radio)));
                misses.add(radio, schedules.get(radio));
            }
        }
        return new Attempt(schedules, misses.total());
    }

    /** All the time that the radio can spare, on the channel at that place among its own. */
    static Schedule atHome(Survey survey, Survey.Radio radio, int home, int offsetMs) {
        if (!radio.turns().isEmpty()) {
            return radio.withChannels(List.of(radio.channels().get(home)))
                    .schedule(offsetMs, new int[] {survey.cycleMs() - radio.turnMs()});
        }
        int[] dwellsMs = new int[radio.channels().size()];
        Arrays.fill(dwellsMs, DwellShares.floorMs(survey, radio));
        dwellsMs[home] += survey.cycleMs() - Arrays.stream(dwellsMs).sum();
        return radio.schedule(offsetMs, dwellsMs);
    }

    private static boolean hasChoice(ReceptionModel model, int radio) {
        ReceptionModel.Links[] channels = model.links[radio];
        return channels.length > 1 && Arrays.stream(channels).anyMatch(links -> links.transmitters().length > 0);
    }
}
