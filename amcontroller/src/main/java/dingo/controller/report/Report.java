package dingo.controller.report;

import dingo.controller.diagnosis.Criterion;
import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.TraceDiagnosis;
import dingo.controller.trace.BssSummary;
import dingo.controller.trace.ChannelSummary;
import dingo.runtime.core.Micros;
import dingo.wifi.element.Announcement;
import dingo.wifi.frame.RadioFacts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the report on a capture says, whether it is printed or made into a page. All its strings are plain text. */
final class Report {
    private static final int WORST_CLIENTS = 10;
    /** As many as the meter needs before it speaks of a client's loss. */
    private static final int LEAST_DATA_FRAMES = 20;

    private static final int THIN_NETWORKS_NAMED = 5;

    private record Link(BssSummary bss, BssSummary.Client client) {}

    private final TraceDiagnosis.Result result;
    private final Map<String, String> names = new HashMap<>();

    Report(TraceDiagnosis.Result result) {
        this.result = result;
        for (BssSummary bss : result.bsses()) {
            if (bss.ssid() != null && !bss.ssid().isEmpty()) names.put(bss.bssid(), bss.ssid());
        }
    }

    List<String> overview() {
        var lines = new ArrayList<String>();
        lines.add("Frames: " + result.frames() + ". Networks: " + result.networks() + ". Findings: "
                + result.findings().size() + ".");
        if (!result.channels().isEmpty()) {
            lines.add("From " + Figures.time(result.startUs()) + " to " + Figures.time(result.endUs()) + " ("
                    + Figures.duration(result.endUs() - result.startUs()) + ").");
        }
        if (result.stampJumps() > 0) {
            lines.add("The stamps jump back " + Figures.count(result.stampJumps(), "time") + ".");
        }
        String reasons = result.discardedBy().entrySet().stream()
                .map(each -> each.getKey() + " " + Figures.count(each.getValue()))
                .collect(Collectors.joining(", "));
        lines.add(
                result.discarded() == 0
                        ? "No frame was discarded."
                        : "Discarded " + Figures.count(result.discarded(), "frame") + ": " + reasons + ".");
        return lines;
    }

    /** Those that have rows. */
    List<Table> tables(int mostRows) {
        return Stream.of(channels(), networks(mostRows), worstClients(), joins(mostRows))
                .filter(table -> !table.isEmpty())
                .toList();
    }

    String heading(Finding finding) {
        return (finding.alert() ? "ALERT " : "") + finding.kind() + " in " + network(finding.bssid())
                + (finding.client().isEmpty() ? "" : ", client " + finding.client())
                + (finding.mhz() == RadioFacts.NO_MHZ ? "" : ", channel " + Figures.channel(finding.mhz()));
    }

    /** By label, in order. */
    static Map<String, String> details(Finding finding) {
        var details = new LinkedHashMap<String, String>();
        details.put(
                "When",
                Figures.time(finding.startUs()) + ", for " + Figures.duration(finding.endUs() - finding.startUs()));
        details.put(
                "Evidence", finding.criteria().stream().map(Criterion::inWords).collect(Collectors.joining(", ")));
        if (!finding.otherBssids().isEmpty()) details.put("Also touches", String.join(", ", finding.otherBssids()));
        details.put("Remedy", finding.remedy());
        details.put("Filter", finding.filter());
        return details;
    }

    /** What the capture could not show, so that no finding is not taken for health. */
    List<String> limits() {
        var lines = new ArrayList<String>();
        for (ChannelSummary channel : result.channels()) {
            if (!channel.isMostlyUnheard()) continue;
            lines.add(
                    (channel.mhz() == RadioFacts.NO_MHZ
                                    ? "Only "
                                    : "On channel " + Figures.channel(channel.mhz()) + ", only ")
                            + Figures.percent(channel.dataHeard())
                            + " of the data was decoded, so links cannot be called well. The radio may be too narrow, too old or too far away.");
        }
        List<String> thin = result.notEnoughData();
        if (!thin.isEmpty()) {
            int more = thin.size() - THIN_NETWORKS_NAMED;
            lines.add("Not enough data for "
                    + thin.stream().limit(THIN_NETWORKS_NAMED).collect(Collectors.joining(", "))
                    + (more > 0 ? " and " + Figures.count(more) + " more." : "."));
        }
        result.notPossible().forEach((kind, why) -> lines.add("Cannot look fully for " + kind + ": " + why + "."));
        return lines;
    }

    private Table channels() {
        return Table.of(
                "Channels",
                List.of("Channel", "Frames", "Listened", "Airtime", "Decoded", "Announced", "Data heard", "Retries"),
                result.channels(),
                result.channels().size(),
                channel -> List.of(
                        Figures.channel(channel.mhz()),
                        Figures.count(channel.frames()),
                        Figures.duration(channel.listenedMs() * Micros.MILLISECOND),
                        Figures.percent(channel.airtime()),
                        Figures.percent(channel.decodedAirtime()),
                        Figures.percent(channel.announcedLoad()),
                        Figures.percent(channel.dataHeard()),
                        Figures.percent(channel.retries())));
    }

    private Table networks(int mostRows) {
        return Table.of(
                "Networks",
                List.of(
                        "BSSID",
                        "Channel",
                        "Width",
                        "Type",
                        "Security",
                        "Signal",
                        "Clients",
                        "Retries",
                        "Data heard",
                        "Name"),
                result.bsses(),
                mostRows,
                bss -> List.of(
                        bss.bssid(),
                        Figures.channel(bss.mhz()),
                        Figures.whole(bss.widthMhz(), "MHz"),
                        type(bss),
                        Figures.text(bss.security()),
                        Figures.whole(bss.signal(), "dBm"),
                        Figures.count(bss.clients().size()),
                        Figures.percent(bss.retries()),
                        Figures.percent(bss.dataHeard()),
                        bss.ssid() == null ? Figures.UNKNOWN : bss.ssid().isEmpty() ? "hidden" : quoted(bss.ssid())));
    }

    private Table worstClients() {
        List<Link> worst = result.bsses().stream()
                .flatMap(bss -> bss.clients().stream().map(client -> new Link(bss, client)))
                .filter(link -> link.client().dataFrames() >= LEAST_DATA_FRAMES)
                .sorted(Comparator.comparingDouble(
                        link -> -Objects.requireNonNullElse(link.client().retries(), 0.0)))
                .toList();
        return Table.of(
                "Clients, by their retries",
                List.of("Client", "Data frames", "Retries", "Rate", "Signal", "Network"),
                worst,
                WORST_CLIENTS,
                link -> List.of(
                        link.client().address(),
                        Figures.count(link.client().dataFrames()),
                        Figures.percent(link.client().retries()),
                        Figures.whole(link.client().rate(), "Mbit/s"),
                        Figures.whole(link.client().signal(), "dBm"),
                        network(link.bss().bssid())));
    }

    private Table joins(int mostRows) {
        return Table.of(
                "Joins",
                List.of("At", "Client", "BSSID", "Method", "Took", "Outcome"),
                result.joins(),
                mostRows,
                join -> List.of(
                        "+" + Figures.duration(join.startUs() - result.startUs()),
                        join.client(),
                        join.bssid(),
                        join.method(),
                        Figures.duration(join.durationUs()),
                        join.description()));
    }

    private String network(String bssid) {
        String name = names.get(bssid);
        return name == null ? bssid : bssid + " " + quoted(name);
    }

    private static String type(BssSummary bss) {
        if (bss.kind() == null || bss.kind().equals(Announcement.Kind.ACCESS_POINT.word())) {
            return Figures.text(bss.standard());
        }
        return bss.standard() == null ? bss.kind() : bss.standard() + " " + bss.kind();
    }

    private static String quoted(String name) {
        return '"' + name + '"';
    }
}
