package dingo.controller.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.controller.plan.Survey;
import dingo.error.Failure;
import dingo.proto.link.ServerLink;
import dingo.proto.schedule.Schedule;
import dingo.runtime.text.Text;
import dingo.wifi.channel.Channels;
import dingo.wifi.channel.Tuning;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads and checks a survey. Keys that it does not know are skipped. */
final class SurveyFile {
    private static final int MAX_BYTES = 32 << 20;
    private static final int MAX_PAIRS = 1_000_000;

    private static final int MAX_NESTING = 64;

    /** The most heap that reading takes for each byte, and for each value, key or bracket. */
    private static final int HEAP_A_BYTE = 16;

    private static final int HEAP_A_TOKEN = 256;

    private SurveyFile() {}

    static JsonValue open(Path file) {
        return new JsonValue(file, "", parse(file));
    }

    static Survey read(JsonValue root) {
        int cycleMs = root.get("cycleMs").whole(1, Schedule.MAX_CYCLE_MS);
        int minDwellMs = root.get("minDwellMs").whole(1, cycleMs);
        int switchMs = root.get("switchMs").whole(0, cycleMs);
        int revisitMs = timeMs(root.get("revisitMs"), 0);
        var radios = new LinkedHashMap<String, Survey.Radio>();
        for (JsonValue entry : root.get("radios").items(0, ServerLink.MAX_PEERS)) {
            var radio = new Survey.Radio(
                    entry.get("id").text(),
                    timeMs(entry.get("switchMs"), switchMs),
                    channels(entry.get("channels")),
                    widths(entry.get("widthsMhz")),
                    timeMs(entry.get("revisitMs"), revisitMs),
                    timeMs(entry.get("cycleMs"), 0));
            if (radios.put(radio.id(), radio) != null) throw entry.get("id").wrong("repeats '" + radio.id() + "'");
            boolean hasOwnCycle = radio.ownCycleMs() > 0;
            int keptMs = hasOwnCycle ? radio.ownCycleMs() : cycleMs;
            if (radio.visitsPerTurn(keptMs, minDwellMs) == 0 && radio.channels().size() * minDwellMs > keptMs) {
                throw (hasOwnCycle ? entry : root)
                        .get("cycleMs")
                        .wrong("is too short for minDwellMs on each of " + entry.path() + ".channels");
            }
        }
        List<Survey.Pair> neighbors = neighbors(root.get("neighbors"), radios.keySet());
        Map<String, Double> weights =
                root.get("weights").isPresent() ? root.get("weights").amounts() : Map.of();
        return new Survey(cycleMs, minDwellMs, List.copyOf(radios.values()), neighbors, weights);
    }

    private static JsonNode parse(Path file) {
        long heap = Runtime.getRuntime().maxMemory();
        int maxBytes = (int) Math.min(MAX_BYTES, heap / HEAP_A_BYTE);
        long bytes = file.toFile().length();
        if (bytes > maxBytes && bytes <= MAX_BYTES) throw outgrowsHeap(file);
        var limits = StreamReadConstraints.builder()
                .maxNestingDepth(MAX_NESTING)
                .maxTokenCount(heap / HEAP_A_TOKEN)
                .build();
        try {
            return new ObjectMapper(
                            JsonFactory.builder().streamReadConstraints(limits).build())
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                    .readTree(Text.read(file, maxBytes));
        } catch (StreamConstraintsException e) {
            String reason = e.getOriginalMessage();
            if (reason.startsWith("Token count")) throw outgrowsHeap(file);
            throw new Failure(file
                    + (reason.contains("nesting") ? " nests too deeply" : " has a number or a name that is too long"));
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            // What follows the first bracket describes the parser, not the file.
            String reason = e.getOriginalMessage().replaceFirst("(?s) \\(.*", "");
            throw new Failure(file + " is not valid JSON" + place + ": " + reason);
        }
    }

    private static Failure outgrowsHeap(Path file) {
        return new Failure(file + " is too large for this heap; give it more, as with DINGO_JAVA_OPTS=-Xmx2g");
    }

    private static List<Survey.Channel> channels(JsonValue list) {
        var channels = new LinkedHashMap<Integer, Survey.Channel>();
        for (JsonValue entry : list.items(1, Schedule.MAX_SLOTS)) {
            int mhz = entry.get("mhz").whole(Channels.LOWEST_MHZ, Channels.HIGHEST_MHZ);
            JsonValue demand = entry.get("frames");
            Map<String, Double> heard =
                    demand.isPresent() && !entry.get("heard").isPresent()
                            ? Map.of()
                            : entry.get("heard").amounts();
            double frames = demand.isPresent()
                    ? demand.amount()
                    : heard.values().stream().mapToDouble(Double::doubleValue).sum();
            var channel = new Survey.Channel(
                    mhz,
                    entry.get("listenedMs").amount(),
                    frames,
                    heard,
                    entry.get("widthMhz").isPresent() ? width(entry.get("widthMhz")) : Tuning.NARROW_MHZ,
                    timeMs(entry.get("sinceVisitMs"), 0),
                    entry.get("named").isPresent() && entry.get("named").flag());
            if (channels.put(mhz, channel) != null) throw entry.get("mhz").wrong("repeats " + mhz);
        }
        return List.copyOf(channels.values());
    }

    private static int timeMs(JsonValue value, int ifAbsent) {
        return value.isPresent() ? value.whole(0, Schedule.MAX_CYCLE_MS) : ifAbsent;
    }

    private static List<Integer> widths(JsonValue list) {
        if (!list.isPresent()) return List.of();
        return list.items(0, Tuning.WIDTHS.size()).stream()
                .map(SurveyFile::width)
                .toList();
    }

    private static int width(JsonValue value) {
        int widthMhz = value.whole(Tuning.NARROW_MHZ, Tuning.WIDEST_MHZ);
        if (!Tuning.WIDTHS.contains(widthMhz)) {
            throw value.wrong("must be one of " + Tuning.WIDTHS + ", not " + widthMhz);
        }
        return widthMhz;
    }

    private static List<Survey.Pair> neighbors(JsonValue list, Set<String> radios) {
        var pairs = new LinkedHashSet<Survey.Pair>();
        for (JsonValue entry : list.items(0, MAX_PAIRS)) {
            List<JsonValue> ends = entry.items(2, 2);
            for (JsonValue end : ends) {
                if (!radios.contains(end.text())) throw end.wrong("names '" + end.text() + "', which is not in radios");
            }
            var pair = new Survey.Pair(ends.get(0).text(), ends.get(1).text());
            if (pair.first().equals(pair.second())) throw entry.wrong("pairs a radio with itself");
            pairs.add(pair);
        }
        return List.copyOf(pairs);
    }
}
