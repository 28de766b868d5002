package dingo.controller.diagnosis;

import dingo.proto.control.ControlMessage;
import dingo.proto.events.Sign;
import dingo.proto.metrics.Metric;
import dingo.wifi.frame.RadioFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/** The words for an attack, which say why it is taken for one. */
final class AlertDescriptions {
    private static final String SEARCH = "search for the sender near the radios named.";

    private final Symptom symptom;
    private final Map<String, Long> signs;
    private final List<String> grounds = new ArrayList<>();

    AlertDescriptions(Symptom symptom) {
        this.symptom = symptom;
        ControlMessage.Attack attack = symptom.attack();
        signs = attack == null ? Map.of() : attack.signs();
    }

    Description deauthFlood() {
        ground(Sign.UNPROMPTED, count -> count + " answer no frame that was heard from their target");
        ground(Sign.BROADCAST, count -> "they go to all clients at once, again and again");
        ground(Sign.TWO_WAY, count -> "they go both ways, though a disconnection is never answered");
        ground(Sign.CONTRADICTED, count -> "their supposed sender goes on sending data to their target");
        ground(Sign.LOUDER, AlertDescriptions::signal);
        long frames = signs.getOrDefault(Sign.FRAMES.word(), symptom.value(Metric.DEAUTHS));
        Long reason = signs.get(Sign.REASON.word());
        String remedy = switch (signs.getOrDefault(Sign.PROTECTION.word(), -1L).intValue()) {
            case 0 -> "Turn on protected management frames (802.11w), and " + SEARCH;
            case 1 ->
                "Only clients without protected management frames obey them. Update or replace those, and " + SEARCH;
            case 2 -> "The network protects its management frames, so its clients ignore these. Still, " + SEARCH;
            default -> "No beacon told whether the network protects its clients from this. Check that, and " + SEARCH;
        };
        return new Description(
                because(frames + " deauthentications or disassociations"
                        + (reason == null ? "" : " with reason " + reason) + " came in one period, where one would do"),
                remedy,
                "wlan.addr == " + symptom.bssid() + " && wlan.fc.type_subtype in {10, 12}");
    }

    Description authFlood() {
        ground(Sign.ONE_SIGNAL, this::oneSignal);
        ground(Sign.FRAMES, count -> "they sent " + count + " requests");
        return new Description(
                because(addresses() + " asked to authenticate in one period, and did not become clients"),
                "Such a flood fills the access point's table of clients. Limit how fast it takes new ones, and "
                        + SEARCH,
                "wlan.addr == " + symptom.bssid() + " && wlan.fc.type_subtype in {0..3, 11}");
    }

    Description beaconFlood() {
        ground(Sign.ONE_SIGNAL, this::oneSignal);
        ground(Sign.ONE_CLOCK, count -> count + " carry one clock");
        return new Description(
                because(addresses() + " sent beacons on this channel in one period, where a radio serves at most 16"),
                "Made-up networks take airtime and fill the clients' lists, so " + SEARCH,
                "wlan.fc.type_subtype == 8"
                        + (symptom.mhz() == RadioFacts.NO_MHZ ? "" : " && wlan_radio.frequency == " + symptom.mhz()));
    }

    Description spoofing() {
        String remedy = "A second device sends under an address of this network, so " + SEARCH;
        if (symptom.attack() == null) {
            return new Description(
                    "In one period, " + symptom.value(Metric.SEQUENCE_JUMPS)
                            + " frames came from two sequence counters that take turns, where one sender would use one.",
                    remedy,
                    symptom.frames());
        }
        ground(Sign.SECOND_CLOCK, count -> "two clocks take turns in their timestamps");
        ground(Sign.OFF_SCHEDULE, count -> count + " come between the scheduled beacons, and differ from them");
        ground(Sign.LOUDER, AlertDescriptions::signal);
        ground(Sign.SWITCH_TO, mhz -> "they tell the clients to move to " + mhz + " MHz");
        return new Description(
                because(symptom.value(Metric.FORGED_BEACONS) + " beacons in one period show a second sender"),
                remedy,
                "wlan.ta == " + symptom.bssid() + " && wlan.fc.type_subtype == 8");
    }

    private void ground(Sign sign, LongFunction<String> words) {
        Long value = signs.get(sign.word());
        if (value != null) grounds.add(words.apply(value));
    }

    private String because(String claim) {
        return claim + (grounds.isEmpty() ? "" : ": " + String.join("; ", grounds)) + ".";
    }

    private String addresses() {
        Long count = signs.get(Sign.ADDRESSES.word());
        return (count == null ? "Many" : count.toString()) + " addresses";
    }

    private String oneSignal(long count) {
        return count + " arrive at about " + signs.get(Sign.SIGNAL.word()) + " dBm, as from one transmitter";
    }

    private static String signal(long louderDb) {
        return "they are " + Math.abs(louderDb) + " dB " + (louderDb > 0 ? "louder" : "weaker")
                + " than the access point's own beacons";
    }
}
