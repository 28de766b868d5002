package dingo.wifi.capture;

import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import dingo.wifi.radioheader.DecodedFrame;
import java.io.Closeable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads any capture as merged frames. A recording gives back its receivers; a frame of any other capture has one, the
 * radio that captured it.
 */
public final class MergedFrameReader implements Closeable {
    /** The subframes of A-MPDUs on different channels alternate in a recording. */
    private static final int MAX_INTERLEAVED_AGGREGATES = 64;

    private final CaptureReader capture;
    private final String radio;
    private List<CaptureInterface> interfaces = List.of();
    private final List<String> radios = new ArrayList<>();
    private @Nullable DecodedFrame last;
    private boolean merged;
    private final Map<Long, Long> recentAggregates = new LinkedHashMap<>();
    private long aggregates;

    /** @param radio names the radio of a plain capture's first interface; the others are {@code radio#1} and so on */
    public MergedFrameReader(CaptureReader capture, String radio) {
        this.capture = capture;
        this.radio = radio;
    }

    /** Names the radio after the file. */
    public static MergedFrameReader open(Path file) {
        return new MergedFrameReader(CaptureReader.open(file), FileNames.lastName(file));
    }

    /** Null at the end. */
    public @Nullable MergedFrame next() {
        DecodedFrame decoded = capture.next();
        last = decoded;
        if (decoded == null) return null;
        int index = capture.interfaceIndex();
        if (index >= interfaces.size()) learnInterfaces();
        FrameReport report = decoded.report();
        RadioFacts facts = report.radio();
        boolean recorded =
                PcapngWriter.INTERFACE_NAME.equals(interfaces.get(index).name());
        String text = recorded ? capture.comment() : null;
        ReceiverComment comment = text == null ? null : ReceiverComment.parse(text);
        merged = comment != null;
        List<Receiver> receivers = comment == null
                ? List.of(new Receiver(radios.get(index), facts.mhz(), facts.dbm(), facts.noiseDbm()))
                : withNoise(comment.receivers(), facts);
        int flags = (facts.flags() & ~RadioFacts.OWN) | (comment != null && comment.late() ? MergedFrame.LATE : 0);
        return new MergedFrame(
                report.timeUs(),
                report.header(),
                report.length(),
                facts.modulation(),
                flags,
                receivers,
                aggregate(facts));
    }

    /** The frame that {@link #next} last gave, as its radio captured it: with its body, and the radio's own timer. */
    public DecodedFrame decoded() {
        return Objects.requireNonNull(last);
    }

    /** Whether that frame was merged already, so that its timer may be of another radio than the last frame's. */
    public boolean isMerged() {
        return merged;
    }

    /** For its progress, skipped records and damage. */
    public CaptureReader capture() {
        return capture;
    }

    @Override
    public void close() {
        capture.close();
    }

    /** Numbers the A-MPDUs afresh, since a reference has few bits and may be 0. */
    private int aggregate(RadioFacts facts) {
        if (facts.ampduReference() == RadioFacts.NO_AMPDU_REFERENCE) return MergedFrame.NO_AGGREGATE;
        long key = ((long) capture.interfaceIndex() << 32) | facts.ampduReference();
        if (!recentAggregates.containsKey(key) && recentAggregates.size() == MAX_INTERLEAVED_AGGREGATES) {
            recentAggregates.remove(recentAggregates.keySet().iterator().next());
        }
        return recentAggregates
                .computeIfAbsent(key, unseen -> aggregates++ % Integer.MAX_VALUE + 1)
                .intValue();
    }

    private void learnInterfaces() {
        interfaces = capture.interfaces();
        for (CaptureInterface added : interfaces.subList(radios.size(), interfaces.size())) {
            String name = added.label().equals("0") ? radio : radio + "#" + added.label();
            radios.add(radios.contains(name) ? name + "~" + added.index() : name);
        }
    }

    /** The radiotap header holds the noise of the strongest receiver only. */
    private static List<Receiver> withNoise(List<Receiver> receivers, RadioFacts facts) {
        var restored = new ArrayList<>(receivers);
        for (int i = 0; i < restored.size(); i++) {
            Receiver receiver = restored.get(i);
            if (receiver.dbm() == facts.dbm() && receiver.mhz() == facts.mhz()) {
                restored.set(i, new Receiver(receiver.radio(), receiver.mhz(), receiver.dbm(), facts.noiseDbm()));
                break;
            }
        }
        return List.copyOf(restored);
    }
}
