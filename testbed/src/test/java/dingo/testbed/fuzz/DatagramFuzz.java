package dingo.testbed.fuzz;

import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.stream.MergedCodec;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamSender;
import dingo.runtime.core.Micros;
import dingo.testing.FakeNetwork;
import dingo.testing.LinkEnds;
import dingo.testing.Octets;
import dingo.testing.Samples;
import dingo.wifi.frame.Receiver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * Payloads sent on the open links of {@link Cores}, or with type 0 whole datagrams handed straight to a core.
 *
 * <pre>
 * | link u8 | type u8 | pause u8 | payload ... | ff fe fd | and so on
 * </pre>
 *
 * A mark parts the steps, where a length would undo every mutation that inserts or removes a byte.
 */
public final class DatagramFuzz {
    private static final String MARK = "\u00ff\u00fe\u00fd";
    private static final long MAX_RUN_US = 12 * Micros.SECOND;
    private static final int CONTROL = 2;
    private static final String STATUS =
            "{'type':'status','channels':[2412,2437],'switchUs':5000,'state':'ok','detail':'','schedule':7,'counters':{'captured':120}}";
    private static final String CYCLE =
            "{'type':'cycle','channels':[{'mhz':2412,'frames':90,'bytes':41000,'listenedUs':195000,'clients':4,'accessPoints':2,'voice':10,'alerts':3}]}";
    private static final String PONG = "{'type':'pong','sentUs':1780000000001100,'clockUs':52000}";
    private static final String METRICS =
            "{'type':'metrics','networks':[{'bssid':'02:00:00:00:00:01','mhz':2412,'listenedMs':900,'tier':2,'values':{'airtime':71},'target':'02:00:00:00:00:02','clients':[{'address':'02:00:00:00:00:02','frames':310,'values':{'loss':12}}]}]}";
    private static final String ASSIGN =
            "{'type':'assign','id':7,'startUs':60000,'cycles':0,'offsetMs':50,'slots':[{'mhz':2412,'dwellMs':200},{'mhz':2437,'dwellMs':100}]}";
    private static final String WATCH =
            "{'type':'watch','periodMs':1000,'goalKbps':50,'overheadLimit':100,'joinsLimit':8,'tiers':{'02:00:00:00:00:01':2}}";

    private DatagramFuzz() {}

    /** Instrumenting all three cores takes long on a busy machine, and would count against the first input's time. */
    public static void fuzzerInitialize() throws IOException {
        for (byte[] seed : seeds()) play(seed);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        play(input);
    }

    static Cores play(byte[] input) throws IOException {
        var cores = new Cores();
        long endUs = cores.network.nowUs() + MAX_RUN_US;
        int heard = 0;
        for (String text : new String(input, StandardCharsets.ISO_8859_1).split(MARK, 0)) {
            byte[] step = text.getBytes(StandardCharsets.ISO_8859_1);
            if (step.length < 3) continue;
            int link = step[0] & 0xff;
            byte[] payload = Arrays.copyOfRange(step, 3, Math.min(step.length, 3 + Link.MAX_PAYLOAD));
            long nowUs = cores.network.nowUs();
            cores.sniffer.frame(Samples.report(heard++), nowUs);
            if (step[1] == 0) {
                cores.receivers.get(link % cores.receivers.size()).receive(payload, FakeNetwork.address(10), nowUs);
            } else cores.links.get(link % cores.links.size()).send(step[1] & 0xff, ByteBuffer.wrap(payload));
            cores.network.run(Math.max(200, Math.min(100L * step[2] * step[2], endUs - nowUs)));
        }
        cores.controller.radioStates(cores.network.nowUs());
        cores.controller.throughput(cores.network.nowUs());
        cores.mergerCore.radios();
        cores.mergerCore.stop(cores.network.nowUs());
        Target.require(cores.mergerCore.held() == 0, "every copy comes out");
        MacHeaderFuzz.write(cores.merged);
        return cores;
    }

    static List<byte[]> seeds() {
        byte[] reports = batch(Link.REPORTS);
        byte[] ack = Octets.big().ints(8, 1, 1).toBytes();
        int controller = Cores.TO_CONTROLLER;
        byte[] joined = Octets.join(
                control(controller, 1, STATUS), control(controller + 1, 1, STATUS), control(controller, 1, PONG));
        var handshake = new LinkEnds(KeyRing.NONE).connect();
        return List.of(
                Octets.join(
                        control(Cores.TO_MERGER, 1, "{'type':'subscribe','filter':'type=data'}"),
                        step(Cores.TO_MERGER, Link.REPORTS, 1, reports),
                        step(Cores.TO_MERGER + 1, Link.REPORTS, 120, reports),
                        step(Cores.TO_MERGER, Link.ACK, 50, ack),
                        control(Cores.TO_MERGER, 1, STATUS),
                        control(Cores.TO_MERGER, 1, "{'type':'bye'}")),
                Octets.join(
                        joined,
                        control(controller, 127, CYCLE),
                        control(controller, 127, CYCLE),
                        control(controller, 1, "{'type':'assigned','id':1,'refusal':''}")),
                Octets.join(
                        joined,
                        control(controller, 127, METRICS),
                        control(controller, 127, METRICS),
                        control(controller, 127, STATUS),
                        control(controller, 127, METRICS)),
                Octets.join(
                        joined,
                        control(Cores.AS_MERGER_TO_SUBSCRIBER, 1, "{'type':'subscribed','leaseMs':30000}"),
                        step(Cores.AS_MERGER_TO_SUBSCRIBER, Link.MERGED, 127, batch(Link.MERGED))),
                Octets.join(
                        control(Cores.AS_CONTROLLER_TO_SNIFFER, 60, ASSIGN),
                        control(Cores.AS_CONTROLLER_TO_SNIFFER, 1, "{'type':'deaf'}")),
                control(Cores.AS_CONTROLLER_TO_SNIFFER, 120, WATCH),
                Octets.join(
                        control(Cores.AS_MERGER_TO_SNIFFER, 20, "{'type':'ping','sentUs':1000}"),
                        step(Cores.AS_MERGER_TO_SNIFFER, Link.ACK, 50, ack)),
                step(0, 0, 1, handshake.sentTo(LinkEnds.SERVER).get(0)),
                step(2, 0, 1, handshake.sentTo(LinkEnds.CLIENT).get(0)));
    }

    static byte[] control(int link, int pause, String json) {
        return step(
                link,
                CONTROL,
                pause,
                Octets.join(new byte[] {0, 0, 0, 1}, json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
    }

    private static byte[] step(int link, int type, int pause, byte[] payload) {
        return Octets.big()
                .ints(1, link, type, pause)
                .put(payload)
                .put(MARK.getBytes(StandardCharsets.ISO_8859_1))
                .toBytes();
    }

    private static byte[] batch(int type) {
        var ends = new LinkEnds(KeyRing.NONE).connect();
        var payloads = new ByteArrayOutputStream();
        ends.atServer.onData = payload -> {
            while (payload.hasRemaining()) payloads.write(payload.get());
            return true;
        };
        var stream = new StreamSender(ends.client, type, 8, false);
        var reports = new ReportCodec(stream);
        for (int i = 0; i < 3; i++) {
            var receivers = List.of(new Receiver("am00", 2412, -60, -95), new Receiver("am01", 2412, -70, -95));
            if (type == Link.REPORTS) reports.write(Samples.report(i), 0);
            else new MergedCodec().write(Samples.merged(i, receivers), stream, 0);
        }
        stream.flush(0);
        ends.settle();
        return payloads.toByteArray();
    }
}
