package dingo.testbed.air;

import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import java.util.function.Consumer;

/** How stations get a packet across: defer, back off, perhaps RTS and CTS, send, await the ACK, try again. */
final class Mac {
    private static final int TRIES_MAX = 7;
    private static final int WINDOW_SLOTS = 16;
    private static final int VOICE_WINDOW_SLOTS = 4;
    private static final int RTS_FROM_BYTES = 1000;

    private final EventQueue events;
    private final Medium medium;
    private final SeededRandom random;
    private long droppedQueueFull;

    Mac(EventQueue events, Medium medium, SeededRandom random) {
        this.events = events;
        this.medium = medium;
        this.random = random;
    }

    void send(Station from, Packet packet) {
        if (!from.offer(packet)) droppedQueueFull++;
        if (!from.busy) startNext(from);
    }

    long droppedQueueFull() {
        return droppedQueueFull;
    }

    private void startNext(Station station) {
        Packet packet = station.poll();
        station.busy = packet != null;
        if (packet != null) new Exchange(station, packet).backOff(Medium.DIFS_US);
    }

    private final class Exchange {
        private final Station from;
        private final Packet packet;
        private final int mhz;
        private final int sequence;
        private final Rate rate;
        private final Rate controlRate;
        /** A SIFS and an ACK or CTS. */
        private final int replyUs;

        private int failures;
        private boolean sentBefore;

        Exchange(Station from, Packet packet) {
            this.from = from;
            this.packet = packet;
            mhz = packet.mhz();
            sequence = from.nextSequence(packet);
            Station to = packet.to();
            rate = to == null || packet.kind() != MacHeaders.QOS_DATA
                    ? Rate.lowest(mhz)
                    : Rate.forLink(medium.meanSnrDb(from, to, mhz), mhz, from.onlyB || to.onlyB);
            controlRate = rate.control();
            replyUs = rate.sifsUs() + controlRate.airtimeUs(MacHeaders.REPLY_BYTES);
        }

        void backOff(long waitUs) {
            int window = packet.tid() == Packet.VOICE
                    ? VOICE_WINDOW_SLOTS << Math.min(failures, 1)
                    : WINDOW_SLOTS << failures;
            events.after(waitUs + (long) Medium.SLOT_US * random.below(window), this::attempt);
        }

        private void attempt() {
            long waitUs = medium.clearAtUs(from, mhz) - events.nowUs();
            Station to = packet.to();
            if (waitUs > 0) {
                backOff(waitUs);
            } else if (to == null) {
                MacHeader header = MacHeaders.of(packet, from, sequence, 0, false);
                medium.transmit(from, header, packet.length(), mhz, rate, 0, frame -> succeed());
            } else if ((from.usesRts || to.usesRts) && packet.length() >= RTS_FROM_BYTES) {
                sendRts(to);
            } else {
                sendFrame(to);
            }
        }

        private void sendRts(Station to) {
            int afterCtsUs = rate.sifsUs() + rate.airtimeUs(packet.length()) + replyUs;
            int reserveUs = replyUs + afterCtsUs;
            MacHeader header = MacHeaders.control(MacHeaders.RTS, reserveUs, to.address(), from.address());
            Runnable cleared = () -> {
                from.sendingUntilUs = events.nowUs() + afterCtsUs - replyUs;
                events.after(rate.sifsUs(), () -> sendFrame(to));
            };
            medium.transmit(
                    from,
                    header,
                    MacHeaders.RTS_BYTES,
                    mhz,
                    controlRate,
                    reserveUs,
                    frame -> reply(frame, to, MacHeaders.CTS, afterCtsUs, cleared));
        }

        private void sendFrame(Station to) {
            MacHeader header = MacHeaders.of(packet, from, sequence, replyUs, sentBefore);
            sentBefore = true;
            medium.transmit(
                    from,
                    header,
                    packet.length(),
                    mhz,
                    rate,
                    replyUs,
                    frame -> reply(frame, to, MacHeaders.ACK, 0, this::succeed));
        }

        private void reply(Transmission heard, Station to, int kind, int reserveUs, Runnable answered) {
            if (!medium.decodes(to, heard)) {
                events.after(replyUs, this::fail);
                return;
            }
            to.sendingUntilUs = events.nowUs() + replyUs;
            MacHeader header = MacHeaders.control(kind, reserveUs, from.address(), MacAddress.NONE);
            Consumer<Transmission> then = frame -> {
                if (medium.decodes(from, frame)) {
                    answered.run();
                } else {
                    fail();
                }
            };
            events.after(
                    rate.sifsUs(),
                    () -> medium.transmit(to, header, MacHeaders.REPLY_BYTES, mhz, controlRate, reserveUs, then));
        }

        private void succeed() {
            packet.delivered().run();
            startNext(from);
        }

        private void fail() {
            if (++failures < TRIES_MAX) {
                backOff(Medium.DIFS_US);
            } else {
                startNext(from);
            }
        }
    }
}
