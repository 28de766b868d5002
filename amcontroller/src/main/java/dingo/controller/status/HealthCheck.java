package dingo.controller.status;

import dingo.controller.radios.RadioState;
import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How well a radio or the site does its job of monitoring, and why. The networks' own troubles are findings. */
record HealthCheck(Health health, String cause) {
    private static final long LATE_HEARTBEAT_US = 4 * Micros.SECOND;
    /** Fewer may merely be on their way. */
    private static final long STUCK_FRAMES = 100;

    private static final Map<String, String> DROPS = Map.of(
            "dropped_backlog_full", "the merger was away or slow",
            "dropped_queue_full", "the sniffer could not keep up",
            "dropped_by_kernel", "the kernel's capture buffer overflowed");

    /** Worst first. */
    enum Health {
        DOWN,
        DEGRADED,
        STARTING,
        OK;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static HealthCheck of(RadioState radio) {
        long silentSeconds = radio.silentUs() / Micros.SECOND;
        if (radio.isGone()) {
            String ago = silentSeconds < 120 ? silentSeconds + " s" : silentSeconds / 60 + " min";
            return new HealthCheck(Health.DOWN, radio.detail() + "; last heard " + ago + " ago");
        }
        if (radio.state().equals("starting")) return new HealthCheck(Health.STARTING, "its radio is being opened");
        if (!radio.state().equals(ControlMessage.Status.OK)) {
            boolean worksOn = List.of("channel-refused", "data-unheard").contains(radio.state())
                    && !radio.channels().isEmpty();
            return new HealthCheck(
                    worksOn ? Health.DEGRADED : Health.DOWN, radio.detail().isEmpty() ? radio.state() : radio.detail());
        }
        if (radio.silentUs() >= LATE_HEARTBEAT_US) return degraded("no heartbeat for " + silentSeconds + " s");
        if (!radio.droppedLately().isEmpty()) return degraded(losses(radio));
        if (!radio.streaming() && unacknowledged(radio) >= STUCK_FRAMES) {
            return degraded("its frames do not reach the merger; check its --merger and its key");
        }
        if (!radio.refusal().isEmpty()) return degraded("it refused its schedule: " + radio.refusal());
        return new HealthCheck(Health.OK, "");
    }

    static HealthCheck of(SiteStatus site) {
        List<Health> radios =
                site.radios().stream().map(radio -> of(radio).health()).toList();
        int down = Collections.frequency(radios, Health.DOWN);
        int degraded = Collections.frequency(radios, Health.DEGRADED);
        int well = Collections.frequency(radios, Health.OK);
        String ofAll = " of " + radios.size() + (radios.size() == 1 ? " radio " : " radios ");
        var causes = new ArrayList<String>();
        if (!site.merger()) causes.add("the merger does not answer");
        causes.addAll(site.losses().problems());
        if (down > 0) causes.add(down + ofAll + "down");
        if (degraded > 0) causes.add(degraded + ofAll + "degraded");
        if (!causes.isEmpty()) {
            return new HealthCheck(
                    site.merger() && down < radios.size() ? Health.DEGRADED : Health.DOWN, String.join("; ", causes));
        }
        if (radios.isEmpty()) return new HealthCheck(Health.STARTING, "no radio has joined yet");
        return new HealthCheck(well == 0 ? Health.STARTING : Health.OK, well + ofAll + "well, and the merger answers");
    }

    private static HealthCheck degraded(String cause) {
        return new HealthCheck(Health.DEGRADED, cause);
    }

    private static String losses(RadioState radio) {
        return radio.droppedLately().entrySet().stream()
                .map(drop -> "lost " + drop.getValue() + " frames lately: "
                        + DROPS.getOrDefault(drop.getKey(), drop.getKey()))
                .collect(Collectors.joining("; "));
    }

    private static long unacknowledged(RadioState radio) {
        return radio.counters().getOrDefault("frames_captured", 0L)
                - Stream.of("frames_acknowledged", "frames_summarised", "dropped_backlog_full")
                        .mapToLong(name -> radio.counters().getOrDefault(name, 0L))
                        .sum();
    }
}
