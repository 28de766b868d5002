package dingo.sniffer.width;

import dingo.runtime.core.Micros;
import dingo.sniffer.config.WidthSettings;
import dingo.wifi.channel.Channels;
import dingo.wifi.channel.Tuning;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntSupplier;

/** Chooses the tuning for each visit, and a narrower one where the radio refuses. Owned by one thread. */
public final class TuningChooser {
    /** A refusal may pass, as when the country is set later. */
    static final long RETRY_US = 600 * Micros.SECOND;

    private final WidthSettings settings;
    private final AnnouncedChannels announced;
    private final IntSupplier radioWidestMhz;
    private final Consumer<String> log;
    /** When each was refused. The standard's channels bound it. */
    private final Map<Tuning, Long> refused = new HashMap<>();

    private final Set<Integer> loggedWidths = new HashSet<>();

    /**
     * Takes the radio's limit anew each time, since it is known only once the radio is open.
     *
     * @param log takes one line for each width that the radio turns out to refuse
     */
    public TuningChooser(
            WidthSettings settings, AnnouncedChannels announced, IntSupplier radioWidestMhz, Consumer<String> log) {
        this.settings = settings;
        this.announced = announced;
        this.radioWidestMhz = radioWidestMhz;
        this.log = log;
    }

    /** The widths, ascending, at which this radio can be had to listen. */
    public List<Integer> tunableWidths() {
        int allowedMhz = settings.widthMhz() == WidthSettings.FOLLOW ? Tuning.WIDEST_MHZ : settings.widestNamedMhz();
        int widestMhz = Math.min(allowedMhz, radioWidestMhz.getAsInt());
        return Tuning.WIDTHS.stream().filter(width -> width <= widestMhz).toList();
    }

    /** {@code slotWidthMhz} is how wide the controller knows the networks there to send, or 0. */
    public Tuning choose(int mhz, int slotWidthMhz, long nowUs) {
        Tuning tuning = wanted(mhz, slotWidthMhz, nowUs);
        while (nowUs - refused.getOrDefault(tuning, nowUs - RETRY_US) < RETRY_US) tuning = tuning.narrower();
        return tuning;
    }

    /** Returns whether a narrower tuning is left to try. If none is, the channel was at fault, and not its width. */
    public boolean refused(Tuning tuning, long nowUs) {
        if (tuning.isWide()) refused.put(tuning, nowUs);
        else refused.keySet().removeIf(other -> other.mhz() == tuning.mhz());
        return tuning.isWide();
    }

    /** Only a narrower tuning that works shows that the width was the reason for a refusal. */
    public void tuned(Tuning tuning) {
        refused.remove(tuning);
        int refusedMhz = 0;
        for (Tuning other : refused.keySet()) {
            if (other.decodes(tuning)) refusedMhz = Math.max(refusedMhz, other.widthMhz());
        }
        if (refusedMhz > 0 && loggedWidths.add(refusedMhz)) {
            log.accept("the radio refuses a width of " + refusedMhz + " MHz on channel " + Channels.name(tuning.mhz())
                    + ", so it listens " + tuning.widthMhz() + " MHz wide there; other channels fall back likewise");
        }
    }

    /** A width that the user gave is tried whatever the driver claims, and takes its centre from the air if it can. */
    private Tuning wanted(int mhz, int slotWidthMhz, long nowUs) {
        Tuning given = settings.tunings().get(mhz);
        if (given != null) return given;
        Tuning heard = announced.tuningOn(mhz, nowUs);
        int widthMhz = settings.widthMhz() == WidthSettings.FOLLOW
                ? Math.min(Math.max(heard.widthMhz(), slotWidthMhz), radioWidestMhz.getAsInt())
                : settings.widthMhz();
        Tuning usual = Tuning.widest(mhz, widthMhz);
        return heard.widthMhz() >= usual.widthMhz() ? heard.atMost(widthMhz) : usual;
    }
}
