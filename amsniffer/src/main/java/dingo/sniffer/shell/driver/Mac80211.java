package dingo.sniffer.shell.driver;

import dingo.sniffer.core.Fault;
import dingo.sniffer.core.Trouble;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A radio of the Linux wireless stack. {@code iw} prepares it, and tunes it unless given a faster tuner. */
public final class Mac80211 implements Dialect {
    private final Link link;
    private final List<Integer> channels;
    private final int widthMhz;
    private final String name;
    private final SpanTuner tuner;
    /** The widest span that each channel took, so that a hop is one request. Bounded by the radio's channels. */
    private final Map<Integer, Span> accepted = new HashMap<>();

    /** Sets the radio to exactly one span. */
    @FunctionalInterface
    public interface SpanTuner {
        void tune(Span span) throws Trouble, InterruptedException;
    }

    private Mac80211(Link link, List<Integer> channels, int widthMhz, String name, SpanTuner tuner) {
        this.link = link;
        this.channels = channels;
        this.widthMhz = widthMhz;
        this.name = name;
        this.tuner = tuner;
    }

    static Mac80211 enter(Link link, String phy, int widthMhz, Undo undo) throws Trouble, InterruptedException {
        String device = link.name();
        link.requireUnblocked();
        Iw.Interface own = requireFree(link);
        List<Integer> channels = Iw.channels(link.run(List.of("iw", "phy", phy, "info")));
        if (own.isMonitor()) {
            link.bringUp(undo);
            if (own.span() != null) undo.add(Iw.tune(device, own.span()));
        } else {
            link.changeMode(Iw.setType(device, "monitor"), Iw.setType(device, own.type()), undo);
        }
        return new Mac80211(link, channels, widthMhz, "iw", span -> link.tune(Iw.tune(device, span), span.mhz()));
    }

    public Mac80211 tunedBy(String tunerName, SpanTuner other) {
        return new Mac80211(link, channels, widthMhz, tunerName, other);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String captureInterface() {
        return link.name();
    }

    @Override
    public List<Integer> channels() {
        return channels;
    }

    /** Only the kernel knows all that limits a width (country, card, band), so it is asked, widest first. */
    @Override
    public void tune(int mhz) throws Trouble, InterruptedException {
        Span known = accepted.remove(mhz);
        if (known != null && takes(known)) return;
        for (Span span : Span.choices(mhz, widthMhz, channels)) {
            if (takes(span)) return;
        }
        throw Errors.refused(link.name(), mhz);
    }

    private boolean takes(Span span) throws Trouble, InterruptedException {
        try {
            tuner.tune(span);
            accepted.put(span.mhz(), span);
            return true;
        } catch (Trouble e) {
            if (e.fault() == Fault.CHANNEL_REFUSED) return false;
            if (e.fault() == Fault.BUSY) diagnose();
            throw e;
        }
    }

    /** The kernel says "busy" for a radio that is blocked, down, shared or no longer a monitor. */
    @Override
    public void diagnose() throws Trouble, InterruptedException {
        link.requirePresent();
        link.requireUnblocked();
        if (!requireFree(link).isMonitor() || !link.isUp()) {
            throw new Trouble(
                    Fault.BUSY,
                    "another program took " + link.name() + " down or out of monitor mode; tell it to leave it alone");
        }
    }

    /** Returns the interface itself, if taking its radio would cut nobody off. */
    private static Iw.Interface requireFree(Link link) throws Trouble, InterruptedException {
        String device = link.name();
        List<Iw.Interface> all = Iw.sharingRadioWith(device, link.run(List.of("iw", "dev")));
        for (Iw.Interface each : all) {
            Link user = link.other(each.name());
            if (each.isMonitor() || !user.isUp()) continue;
            Holders.requireNone(user, device);
            if (!each.name().equals(device)) {
                throw Holders.inUse(device, each.name(), "is up on the same radio (type " + each.type() + ")");
            }
            if (!each.type().equals("managed")) throw Holders.inUse(device, device, "serves as " + each.type());
            if (link.run(List.of("iw", "dev", device, "link")).contains("Connected to")) {
                throw Holders.inUse(device, device, "is associated with a network");
            }
        }
        return all.stream()
                .filter(each -> each.name().equals(device))
                .findFirst()
                .orElseThrow(() -> Errors.absent(device));
    }
}
