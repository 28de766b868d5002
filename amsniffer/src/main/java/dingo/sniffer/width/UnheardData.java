package dingo.sniffer.width;

import dingo.runtime.core.Micros;
import dingo.wifi.channel.Channels;
import dingo.wifi.channel.Tuning;
import dingo.wifi.element.Standard;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notices a network whose block ACKs a radio hears, but not the data that they acknowledge. A block ACK is sent slowly
 * and 20 MHz wide, so any radio decodes it. Owned by one thread.
 */
public final class UnheardData {
    /** Each stands for at least one data frame. The odd frame that is sent slowly, and so heard, proves nothing. */
    static final int BLOCK_ACKS_PER_DATA_FRAME = 10;

    /** Below this, distance is reason enough to miss fast frames, and is no fault of the radio. */
    static final int STRONG_DBM = -60;

    static final long WINDOW_US = 3 * Micros.SECOND;
    static final long MEMORY_US = 60 * Micros.SECOND;

    private static final int BLOCK_ACK = 9;
    private static final int NO_PAYLOAD_SUBTYPE_BIT = 4;
    private static final int MAX_NETWORKS = 256;

    /** What was heard of one network at one tuning. */
    private static final class Window {
        final Tuning tuned;
        final long startUs;
        int blockAcks;
        int blockAcksToAccessPoint;
        int dataFrames;

        Window(Tuning tuned, long startUs) {
            this.tuned = tuned;
            this.startUs = startUs;
        }
    }

    private record Verdict(String text, long atUs) {}

    private final AnnouncedChannels announced;
    private final Map<Long, Window> windows = new LinkedHashMap<>();
    private final Map<Long, Verdict> verdicts = new LinkedHashMap<>();
    private Standard newestDecoded = Standard.G;
    private int mostStreamsDecoded = 1;

    public UnheardData(AnnouncedChannels announced) {
        this.announced = announced;
    }

    /** Takes a sound frame, and how the radio was tuned when it heard it. */
    public void heard(FrameReport report, Tuning tuned, long nowUs) {
        MacHeader header = report.header();
        if (header.type() == MacHeader.DATA) {
            noteAbility(report.radio().modulation());
            if ((header.subtype() & NO_PAYLOAD_SUBTYPE_BIT) != 0 || !MacAddress.isStation(header.receiver())) return;
            Window window = windows.get(header.transmitter());
            if (window == null) window = windows.get(header.receiver());
            if (window != null) window.dataFrames++;
        } else if (header.type() == MacHeader.CONTROL && header.subtype() == BLOCK_ACK) {
            if (!countBlockAck(header.receiver(), true, tuned, nowUs)) {
                countBlockAck(header.transmitter(), false, tuned, nowUs);
            }
        }
    }

    /** One line on a network whose data has lately gone unheard, with the likely cause, or null. */
    public @Nullable String trouble(long nowUs) {
        verdicts.values().removeIf(verdict -> nowUs - verdict.atUs >= MEMORY_US);
        if (verdicts.isEmpty()) return null;
        String others = verdicts.size() == 1 ? "" : " (" + verdicts.size() + " networks in all)";
        return verdicts.values().iterator().next().text + others;
    }

    /** Judges by what has been heard so far, however briefly, and starts afresh. */
    public List<String> drain() {
        var lines = new ArrayList<String>();
        windows.forEach(
                (address, window) -> Optional.ofNullable(judge(address, window)).ifPresent(lines::add));
        windows.clear();
        return lines;
    }

    private boolean countBlockAck(long address, boolean toAccessPoint, Tuning tuned, long nowUs) {
        AnnouncedChannels.Network network = announced.network(address);
        // On the other parts of a wide channel, the copies of its block ACKs are all that there is to hear.
        if (network == null || network.tuning().mhz() != tuned.mhz()) return false;
        Window window = windows.get(address);
        if (window != null && window.blockAcks >= BLOCK_ACKS_PER_DATA_FRAME && nowUs - window.startUs >= WINDOW_US) {
            String text = window.tuned.equals(tuned) ? judge(address, window) : null;
            if (text == null) {
                verdicts.remove(address);
            } else if (verdicts.size() < MAX_NETWORKS) {
                verdicts.put(address, new Verdict(text, nowUs));
            }
            window = null;
        }
        if (window == null || !window.tuned.equals(tuned)) {
            windows.remove(address);
            if (windows.size() >= MAX_NETWORKS) {
                windows.remove(windows.keySet().iterator().next());
            }
            window = new Window(tuned, nowUs);
            windows.put(address, window);
        }
        window.blockAcks++;
        if (toAccessPoint) window.blockAcksToAccessPoint++;
        return true;
    }

    private @Nullable String judge(long address, Window window) {
        AnnouncedChannels.Network network = announced.network(address);
        int enough = BLOCK_ACKS_PER_DATA_FRAME * (window.dataFrames + 1);
        if (network == null || window.blockAcks < enough) return null;
        boolean tooNarrow = !window.tuned.decodes(network.tuning());
        // Only the access point's signal is known, so only the data that it sent can be said to have been in range.
        if (!tooNarrow && (network.dbm() < STRONG_DBM || window.blockAcksToAccessPoint < enough)) return null;
        return "on channel " + Channels.name(window.tuned.mhz()) + " the radio hears the block ACKs of "
                + MacAddress.format(address) + " but not its data; the likely cause is "
                + (tooNarrow ? widthCause(network.tuning(), window.tuned) : otherCause(network));
    }

    private static String widthCause(Tuning sent, Tuning tuned) {
        return "width: the network sends " + sent.widthMhz() + " MHz wide (" + sent.name() + "), and the radio listens "
                + tuned.widthMhz() + " MHz wide"
                + (sent.widthMhz() == tuned.widthMhz() ? " around another centre" : "");
    }

    /** No driver says reliably what it can decode while it monitors, so this goes by what it has decoded. */
    private String otherCause(AnnouncedChannels.Network network) {
        var causes = new ArrayList<String>();
        if (network.standard().compareTo(newestDecoded) > 0) {
            causes.add("an older standard: the network uses "
                    + network.standard().label() + ", which the radio has never decoded");
        }
        if (network.streams() > mostStreamsDecoded) {
            causes.add("too few antennas: the network sends up to " + network.streams()
                    + " streams, and the radio has decoded no more than " + mostStreamsDecoded);
        }
        return causes.isEmpty()
                ? "that the network steers its signal at its clients; move the radio nearer to them"
                : String.join("; or ", causes);
    }

    private void noteAbility(Modulation modulation) {
        mostStreamsDecoded = Math.max(mostStreamsDecoded, modulation.streams());
        Standard standard = switch (modulation.phy()) {
            case HT -> Standard.N;
            case VHT -> Standard.AC;
            case HE -> Standard.AX;
            default -> Standard.G;
        };
        if (standard.compareTo(newestDecoded) > 0) newestDecoded = standard;
    }
}
