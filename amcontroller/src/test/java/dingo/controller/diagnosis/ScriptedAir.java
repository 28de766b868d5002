package dingo.controller.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Made-up joins and attacks with real bodies. Frames may be given in any order, and times are in seconds. */
final class ScriptedAir {
    static final long AP = 0x0200_0000_0a01L;
    static final long OTHER_AP = 0x0200_0000_0b01L;
    static final long CLIENT = 0x0200_0000_0001L;
    static final int PROTECTED = 0x40;
    static final long START_US = 1_780_000_000_000_000L;

    private record Sent(long timeUs, byte[] frame, Receiver receiver) {}

    /** These apply to the frames that are added next. */
    int dbm = -50;

    int flags;
    int mhz = 5180;
    String radio = "am01";
    /** A sender that the radio does not hear. */
    long unheard = MacAddress.NONE;
    /** The number of every frame, or -1 for each sender's next. */
    int sequence = -1;

    private final List<Sent> sent = new ArrayList<>();
    private final Map<List<Long>, Integer> counters = new HashMap<>();

    void manage(double at, int subtype, long from, long to, long bssid, byte[] body) {
        byte[] start = Frames.start(MacHeader.MANAGEMENT, subtype, flags, to, from, bssid);
        put(at, from, Octets.join(start, number(from, subtype == 8 ? 1 : 0), body));
    }

    void authenticate(double at, long from, long to, int algorithm, int transaction, int status) {
        manage(at, 11, from, to, accessPoint(from, to), numbers(algorithm, transaction, status));
    }

    void associate(double at, long ap, long client, int status) {
        manage(at, 0, client, ap, ap, numbers(0x11, 10));
        manage(at + 0.001, 1, ap, client, ap, numbers(0x11, status, 1));
    }

    /** Open authentication and an association. */
    void join(double at, long ap, long client, int status) {
        authenticate(at, client, ap, 0, 1, 0);
        authenticate(at + 0.001, ap, client, 0, 2, 0);
        associate(at + 0.002, ap, client, status);
    }

    /** The given messages of the four-way handshake, 10 ms apart. */
    void keys(double at, long ap, int... messages) {
        for (int i = 0; i < messages.length; i++) {
            int information = List.of(0x008a, 0x010a, 0x13ca, 0x030a).get(messages[i] - 1);
            byte[] rest = new byte[List.of(92, 114, 148, 92).get(messages[i] - 1)];
            byte[] key = Octets.big().ints(1, 2).ints(2, information).put(rest).toBytes();
            eapol(at + 0.01 * i, ap, messages[i] % 2 == 0, 3, key);
        }
    }

    void eap(double at, int code, int method) {
        eapol(at, AP, code == 2, 0, Octets.big().ints(1, code, 1, 0, 5, method).toBytes());
    }

    void deauthenticate(double at, long from, long to, int reason) {
        manage(at, 12, from, to, accessPoint(from, to), numbers(reason));
    }

    /** Encrypted. */
    void data(double at, long from, long to) {
        int direction = from == accessPoint(from, to) ? Frames.FROM_DS : Frames.TO_DS;
        byte[] start = Frames.start(MacHeader.DATA, 0, direction | PROTECTED, to, from, accessPoint(from, to));
        put(at, from, Octets.join(start, number(from, to), Frames.body(100)));
    }

    void ack(double at, long to) {
        put(at, AP, Frames.ack(to));
    }

    void beacon(double at, long bssid, long timestampUs, int rsnCapabilities, byte[] more) {
        Octets body = Octets.little().ints(8, timestampUs).ints(2, 100, 0x11);
        body.put(Octets.hex("0001 78 3014 0100 000fac04 0100 000fac04 0100 000fac02"))
                .ints(2, rsnCapabilities);
        manage(at, 8, bssid, MacAddress.BROADCAST, bssid, body.put(more).toBytes());
    }

    /** One in each interval, by a clock that read {@code clock} seconds at the start. */
    void beacons(long bssid, double from, double until, double clock, int rsnCapabilities) {
        for (double at = from; at < until; at += 0.1024) {
            beacon(at, bssid, Math.round((clock + at) * 1e6), rsnCapabilities, new byte[0]);
        }
    }

    TraceDiagnosis.Result diagnose(String... rules) {
        var diagnosis = new TraceDiagnosis(DiagnosisSettings.of(Duration.ofSeconds(5), List.of(), List.of(rules)));
        sent.sort(Comparator.comparingLong(Sent::timeUs));
        for (Sent each : sent) {
            MacHeader header = MacHeader.of(each.frame());
            int length = each.frame().length;
            diagnosis.add(
                    new MergedFrame(
                            each.timeUs(), header, length, Modulation.legacy(108, false), 0, List.of(each.receiver())),
                    FrameBody.of(header, each.frame(), header.size(), length - header.size()));
        }
        return diagnosis.finish();
    }

    List<String> kinds(String... rules) {
        return diagnose(rules).findings().stream().map(Finding::kind).toList();
    }

    Finding only(String kind) {
        List<Finding> findings = diagnose().findings();
        assertThat(findings).extracting(Finding::kind).containsExactly(kind);
        return findings.get(0);
    }

    private void eapol(double at, long ap, boolean up, int type, byte[] body) {
        long from = up ? CLIENT : ap;
        long to = up ? ap : CLIENT;
        byte[] start = Frames.start(MacHeader.DATA, 0, flags | (up ? Frames.TO_DS : Frames.FROM_DS), to, from, ap);
        Octets eapol = Octets.big()
                .put(Octets.hex("aaaa03000000888e"))
                .ints(1, 2, type)
                .ints(2, body.length);
        put(at, from, Octets.join(start, number(from, to), eapol.put(body).toBytes()));
    }

    private void put(double at, long from, byte[] frame) {
        if (from != unheard) {
            sent.add(new Sent(START_US + Math.round(at * 1e6), frame, new Receiver(radio, mhz, dbm, -95)));
        }
    }

    private byte[] number(long from, long counter) {
        int number = sequence < 0 ? counters.merge(List.of(from, counter), 1, Integer::sum) % 4096 : sequence;
        return numbers(number << 4);
    }

    private static long accessPoint(long one, long other) {
        return one == AP || one == OTHER_AP ? one : other;
    }

    private static byte[] numbers(long... values) {
        return Octets.little().ints(2, values).toBytes();
    }
}
