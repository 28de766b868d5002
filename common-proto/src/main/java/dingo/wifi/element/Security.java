package dingo.wifi.element;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a network says that it is secured, from its RSN and WPA elements (IEEE 802.11, 9.4.2.24).
 *
 * @param protocols more than one in a transition mode; empty if the frame was cut before it said
 * @param akms the ways to authenticate and manage keys
 * @param ciphers the pairwise ciphers and the group cipher
 * @param fastTransition whether 802.11r is offered
 */
public record Security(Set<Protocol> protocols, Set<Akm> akms, Set<Cipher> ciphers, Mfp mfp, boolean fastTransition) {
    public static final Security UNKNOWN = new Security(Set.of(), Set.of(), Set.of(), Mfp.OFF, false);
    public static final Security OPEN = new Security(Set.of(Protocol.OPEN), Set.of(), Set.of(), Mfp.OFF, false);
    public static final Security WEP = new Security(Set.of(Protocol.WEP), Set.of(), Set.of(Cipher.WEP), Mfp.OFF, false);

    private static final int PRIVACY = 0x10;
    private static final long RSN_OUI = 0x000fac;
    private static final long WPA_OUI = 0x0050f2;
    private static final long WPA_ELEMENT = 0x0050f201;
    private static final Set<Integer> FAST_TRANSITION_AKMS = Set.of(3, 4, 9, 13, 16, 17, 19, 22, 25);

    /** From the weakest to the strongest. */
    public enum Protocol {
        OPEN,
        WEP,
        OWE,
        WPA,
        WPA2,
        WPA3
    }

    public enum Akm {
        PSK,
        SAE,
        /** 802.1X. */
        EAP,
        OWE,
        OTHER
    }

    public enum Cipher {
        WEP,
        TKIP,
        CCMP,
        GCMP,
        CCMP_256,
        GCMP_256,
        OTHER
    }

    /** Management frame protection, 802.11w. */
    public enum Mfp {
        OFF,
        OPTIONAL,
        REQUIRED
    }

    /** Such as {@code open}, {@code WPA2-PSK}, {@code WPA2/WPA3-PSK/SAE} or {@code WPA2-EAP}. */
    public String label() {
        if (protocols.isEmpty()) return "unknown";
        if (protocols.contains(Protocol.OPEN)) return "open";
        String keys = names(akms.stream().filter(akm -> akm != Akm.OWE && akm != Akm.OTHER));
        return names(protocols.stream()) + (keys.isEmpty() ? "" : "-" + keys);
    }

    private static String names(Stream<? extends Enum<?>> values) {
        return values.sorted().map(Enum::name).collect(Collectors.joining("/"));
    }

    static Security in(Elements elements, int capability, boolean whole) {
        Field rsn = elements.first(Elements.RSN);
        Field wpa = elements.vendor(WPA_ELEMENT);
        if (!rsn.has(2) && !wpa.has(2)) return (capability & PRIVACY) == 0 ? OPEN : whole ? WEP : UNKNOWN;
        var protocols = EnumSet.noneOf(Protocol.class);
        var akms = EnumSet.noneOf(Akm.class);
        var ciphers = EnumSet.noneOf(Cipher.class);
        if (wpa.has(2)) {
            Suites suites = Suites.in(wpa, WPA_OUI);
            protocols.add(Protocol.WPA);
            suites.addTo(akms, ciphers);
        }
        Suites suites = Suites.in(rsn, RSN_OUI);
        suites.addTo(akms, ciphers);
        Mfp mfp = (suites.capabilities & 0x40) != 0
                ? Mfp.REQUIRED
                : (suites.capabilities & 0x80) != 0 ? Mfp.OPTIONAL : Mfp.OFF;
        if (rsn.has(2) && suites.akms.isEmpty()) protocols.add(Protocol.WPA2);
        for (int akm : suites.akms) protocols.add(protocol(akm, mfp));
        boolean fastTransition = suites.akms.stream().anyMatch(FAST_TRANSITION_AKMS::contains);
        return new Security(Set.copyOf(protocols), Set.copyOf(akms), Set.copyOf(ciphers), mfp, fastTransition);
    }

    private static Protocol protocol(int akm, Mfp mfp) {
        return switch (akm) {
            case 8, 9, 11, 12, 13, 22, 23, 24, 25 -> Protocol.WPA3;
            // WPA3-Enterprise is 802.1X with SHA-256 and protected management frames.
            case 5 -> mfp == Mfp.OFF ? Protocol.WPA2 : Protocol.WPA3;
            case 18 -> Protocol.OWE;
            default -> Protocol.WPA2;
        };
    }

    /**
     * The suites' type numbers, with -1 for a vendor's own.
     *
     * <pre>
     * | version | group cipher | count | pairwise ciphers | count | AKMs | capabilities |
     * </pre>
     */
    private record Suites(List<Integer> ciphers, List<Integer> akms, int capabilities) {
        static Suites in(Field element, long oui) {
            List<Integer> ciphers = types(element.slice(2, 4), oui);
            ciphers.addAll(types(element.slice(8, 4 * element.uint16(6)), oui));
            Field rest = element.from(8 + 4 * element.uint16(6));
            int akmBytes = 4 * rest.uint16(0);
            return new Suites(ciphers, types(rest.slice(2, akmBytes), oui), rest.uint16(2 + akmBytes));
        }

        private static List<Integer> types(Field list, long oui) {
            var types = new ArrayList<Integer>();
            for (int at = 0; list.has(at + 4); at += 4) {
                types.add(list.bigEndian(at, 3) == oui ? list.uint8(at + 3) : -1);
            }
            return types;
        }

        void addTo(Set<Akm> allAkms, Set<Cipher> allCiphers) {
            for (int type : akms) {
                allAkms.add(
                        switch (type) {
                            case 2, 4, 6, 19, 20 -> Akm.PSK;
                            case 8, 9, 24, 25 -> Akm.SAE;
                            case 1, 3, 5, 11, 12, 13, 14, 15, 16, 17, 22, 23 -> Akm.EAP;
                            case 18 -> Akm.OWE;
                            default -> Akm.OTHER;
                        });
            }
            for (int type : ciphers) {
                allCiphers.add(
                        switch (type) {
                            case 1, 5 -> Cipher.WEP;
                            case 2 -> Cipher.TKIP;
                            case 4 -> Cipher.CCMP;
                            case 8 -> Cipher.GCMP;
                            case 9 -> Cipher.GCMP_256;
                            case 10 -> Cipher.CCMP_256;
                            default -> Cipher.OTHER;
                        });
            }
        }
    }
}
