package dingo.testbed.air;

import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * How a station gets a packet across, with any that can share its A-MPDU: defer, back off, perhaps RTS and CTS, send,
 * await the ACK or block ACK, and try again with what is missing.
 */
final class Exchange {
    private static final int TRIES_MAX = 7;
    private static final int WINDOW_SLOTS = 16;
    private static final int VOICE_WINDOW_SLOTS = 4;
    private static final int RTS_FROM_BYTES = 1000;
    private static final int SUBFRAMES_MAX = 64;
    private static final int AGGREGATE_BYTES_MAX = 65_535;
    private static final int AGGREGATE_US_MAX = 5_484;

    /** A packet with the numbers that it keeps through every try. */
    private record Numbered(Packet packet, int sequence, long packetNumber) {}

    private final EventQueue events;
    private final Medium medium;
    private final SeededRandom random;
    private final Station from;
    private final Packet first;
    private final Runnable ended;
    private final Rate rate;
    private final Rate controlRate;
    private final Spectrum spectrum;
    private final List<Numbered> unacknowledged = new ArrayList<>();
    private int tries;
    /** Tries in a row that had no answer at all. */
    private int failures;

    private boolean sentBefore;

    Exchange(EventQueue events, Medium medium, SeededRandom random, Station from, Packet first, Runnable ended) {
        this.events = events;
        this.medium = medium;
        this.random = random;
        this.from = from;
        this.first = first;
        this.ended = ended;
        add(first);
        Station to = first.to();
        int mhz = first.mhz();
        rate = to == null || first.kind() != MacHeaders.QOS_DATA
                ? Rate.lowest(mhz)
                : Rate.forLink(medium.meanSnrDb(from, to, mhz), from.capabilities.sharedWith(to.capabilities, mhz));
        controlRate = rate.control();
        spectrum = new Spectrum(mhz, rate.modulation.widthMhz());
    }

    /** A station of 802.11n or later counts its backoff down after it sends, so a packet may find that done. */
    void begin() {
        if (from.hasQos()) events.at(from.backedOffUs, this::attempt);
        else backOff(Medium.DIFS_US);
    }

    private void add(Packet packet) {
        unacknowledged.add(new Numbered(packet, from.nextSequence(packet), from.nextPacketNumber()));
    }

    private void backOff(long waitUs) {
        events.after(waitUs + backoffUs(), this::attempt);
    }

    private long backoffUs() {
        boolean voice = first.tid() == Packet.VOICE;
        int window = voice ? VOICE_WINDOW_SLOTS << Math.min(failures, 1) : WINDOW_SLOTS << failures;
        // Best effort's AIFS is a slot longer than the DIFS.
        int aifsSlots = from.hasQos() && !first.isUrgent() ? 1 : 0;
        return (long) Medium.SLOT_US * (aifsSlots + random.below(window));
    }

    private void attempt() {
        long waitUs = medium.clearAtUs(from, spectrum) - events.nowUs();
        if (waitUs > 0) {
            backOff(waitUs);
            return;
        }
        if (tries == 0 && rate.aggregates() && !first.isUrgent()) aggregate();
        Station to = first.to();
        int bytes = 0;
        for (Numbered each : unacknowledged) bytes += each.packet.length();
        if (to == null) {
            medium.transmit(from, mpdus(0), spectrum, rate, 0, ppdu -> acknowledge(1));
        } else if ((from.usesRts || to.usesRts) && bytes >= RTS_FROM_BYTES) {
            sendRts(to);
        } else {
            send(to);
        }
    }

    private void aggregate() {
        int bytes = Rate.subframeBytes(first.length());
        for (Iterator<Packet> waiting = from.waitingBulk(); waiting.hasNext(); ) {
            Packet next = waiting.next();
            if (!Objects.equals(next.to(), first.to()) || next.mhz() != first.mhz()) continue;
            bytes += Rate.subframeBytes(next.length());
            if (unacknowledged.size() == SUBFRAMES_MAX
                    || bytes > AGGREGATE_BYTES_MAX
                    || rate.payloadAirtimeUs(bytes) > AGGREGATE_US_MAX) {
                return;
            }
            waiting.remove();
            add(next);
        }
    }

    private List<Mpdu> mpdus(int reserveUs) {
        var mpdus = new ArrayList<Mpdu>(unacknowledged.size());
        for (Numbered each : unacknowledged) {
            Packet packet = each.packet;
            MacHeader header = MacHeaders.of(packet, from, each.sequence, reserveUs, sentBefore);
            mpdus.add(
                    packet.kind() == MacHeaders.QOS_DATA
                            ? new Mpdu(header, Bodies.cipherHeader(each.packetNumber), packet.length())
                            : Mpdu.of(header, packet.body().apply(events.nowUs())));
        }
        return mpdus;
    }

    private void sendRts(Station to) {
        int dataUs = rate.sifsUs() + Ppdu.airtimeUs(mpdus(0), rate);
        int afterCtsUs = dataUs + acknowledgementUs();
        int ctsUs = replyUs(MacHeaders.REPLY_BYTES);
        Mpdu rts = Mpdu.of(
                MacHeaders.control(MacHeaders.RTS, ctsUs + afterCtsUs, to.address(), from.address()), Mpdu.NO_BODY);
        medium.transmit(from, List.of(rts), spectrum, controlRate, ctsUs + afterCtsUs, ppdu -> {
            if (medium.decoded(to, ppdu) == 0) {
                events.after(ctsUs, this::fail);
                return;
            }
            reply(to, shortReply(MacHeaders.CTS, afterCtsUs), afterCtsUs, () -> {
                from.sendingUntilUs = events.nowUs() + dataUs;
                events.after(rate.sifsUs(), () -> send(to));
            });
        });
    }

    private void send(Station to) {
        int reserveUs = acknowledgementUs();
        List<Mpdu> mpdus = mpdus(reserveUs);
        sentBefore = true;
        medium.transmit(from, mpdus, spectrum, rate, reserveUs, ppdu -> {
            long decoded = medium.decoded(to, ppdu);
            if (decoded == 0) {
                events.after(reserveUs, this::fail);
                return;
            }
            Mpdu answer = mpdus.size() == 1 ? shortReply(MacHeaders.ACK, 0) : blockAck(to, decoded);
            reply(to, answer, 0, () -> acknowledge(decoded));
        });
    }

    private Mpdu shortReply(int kind, int reserveUs) {
        return Mpdu.of(MacHeaders.control(kind, reserveUs, from.address(), MacAddress.NONE), Mpdu.NO_BODY);
    }

    /** The numbers between those of the subframes belong to frames that an earlier try brought across. */
    private Mpdu blockAck(Station to, long decoded) {
        int start = unacknowledged.get(0).sequence;
        int span = (unacknowledged.get(unacknowledged.size() - 1).sequence - start) & 0xfff;
        long bitmap = -1L >>> (Long.SIZE - 1 - span);
        for (int i = 0; i < unacknowledged.size(); i++) {
            if ((decoded >>> i & 1) == 0) bitmap &= ~(1L << ((unacknowledged.get(i).sequence - start) & 0xfff));
        }
        MacHeader header = MacHeaders.control(MacHeaders.BLOCK_ACK, 0, from.address(), to.address());
        return Mpdu.of(header, Bodies.blockAck(first.tid(), start, bitmap));
    }

    private void reply(Station to, Mpdu answer, int reserveUs, Runnable answered) {
        to.sendingUntilUs = events.nowUs() + replyUs(answer.length());
        Consumer<Ppdu> then = ppdu -> {
            if (medium.decoded(from, ppdu) == 0) fail();
            else answered.run();
        };
        events.after(rate.sifsUs(), () -> medium.transmit(to, List.of(answer), spectrum, controlRate, reserveUs, then));
    }

    private int acknowledgementUs() {
        return replyUs(unacknowledged.size() == 1 ? MacHeaders.REPLY_BYTES : MacHeaders.BLOCK_ACK_BYTES);
    }

    private int replyUs(int length) {
        return rate.sifsUs() + controlRate.airtimeUs(length);
    }

    /** {@code decoded} has a bit for each subframe. */
    private void acknowledge(long decoded) {
        List<Numbered> sent = List.copyOf(unacknowledged);
        unacknowledged.clear();
        for (int i = 0; i < sent.size(); i++) {
            if ((decoded >>> i & 1) == 0) unacknowledged.add(sent.get(i));
            else sent.get(i).packet.delivered().run();
        }
        failures = 0;
        tryAgainOrEnd();
    }

    private void fail() {
        failures++;
        tryAgainOrEnd();
    }

    private void tryAgainOrEnd() {
        if (!unacknowledged.isEmpty() && ++tries < TRIES_MAX) {
            backOff(Medium.DIFS_US);
            return;
        }
        failures = 0;
        if (from.hasQos()) from.backedOffUs = events.nowUs() + Medium.DIFS_US + backoffUs();
        ended.run();
    }
}
