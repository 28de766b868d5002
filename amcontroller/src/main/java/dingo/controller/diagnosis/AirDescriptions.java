package dingo.controller.diagnosis;

import dingo.proto.metrics.Metric;
import dingo.wifi.frame.RadioFacts;
import java.util.StringJoiner;

/** The words for the troubles of a channel and of a link. */
final class AirDescriptions {
    private AirDescriptions() {}

    static Description interference(Symptom symptom) {
        String move = "Move the network to another channel, or find the source.";
        if (!symptom.client().isEmpty() && symptom.has(Metric.RETRIES)) {
            long others = symptom.value(Metric.RETRYING_CLIENTS) - 1;
            String who = others > 0 ? "This client and " + others + " more need" : "This client needs";
            return new Description(
                    busy(symptom) + who + " many retries at a good signal, so something else spoils the frames.",
                    move,
                    "wlan.addr == " + symptom.bssid() + " && wlan.fc.retry == 1");
        }
        if (2 * symptom.value(Metric.RESERVED_AIRTIME) > symptom.value(Metric.NOISE_AIRTIME)) {
            return new Description(
                    busy(symptom) + "CTS frames reserve " + symptom.value(Metric.RESERVED_AIRTIME)
                            + "% of the time, and no data is heard in it.",
                    "Find the device whose address the CTS frames bear, or move the network to another channel.",
                    "wlan.fc.type_subtype == 0x001c && wlan.duration > 0");
        }
        return new Description(
                busy(symptom) + "For " + symptom.value(Metric.NOISE_AIRTIME)
                        + "% of the time, no Wi-Fi traffic accounts for that.",
                move,
                channel(symptom));
    }

    static Description congestion(Symptom symptom) {
        if (2 * symptom.value(Metric.BROADCAST_AIRTIME) > symptom.value(Metric.AIRTIME)) {
            return new Description(
                    busy(symptom) + "Beacons, probes and multicast take " + symptom.value(Metric.BROADCAST_AIRTIME)
                            + "% of the time.",
                    "Raise the lowest basic rate, announce fewer networks, or turn multicast into unicast.",
                    channel(symptom) + " && wlan.ra[0] & 1");
        }
        long links = symptom.value(Metric.BUSY_LINKS);
        String shared = links > 1 ? links + " busy links share it. " : "";
        String starved = symptom.client().isEmpty() || !symptom.has(Metric.THROUGHPUT)
                ? ""
                : "This client gets " + symptom.value(Metric.THROUGHPUT) + " kbit/s through.";
        return new Description(
                (busy(symptom) + shared + starved).strip(),
                "Spread clients over more access points or channels, or limit the heaviest.",
                channel(symptom));
    }

    static Description poorLink(Symptom symptom) {
        var facts = new StringJoiner(", and ", "", ".");
        if (symptom.has(Metric.LOSS)) facts.add(symptom.value(Metric.LOSS) + "% of the link's data frames are retries");
        if (symptom.has(Metric.RATE)) facts.add("its mean rate is " + symptom.value(Metric.RATE) + " Mbit/s");
        String signal = symptom.has(Metric.SIGNAL)
                ? " The client is heard at " + symptom.value(Metric.SIGNAL) + " dBm."
                : symptom.has(Metric.AP_SIGNAL) ? " The client itself is not heard." : "";
        return new Description(
                (facts.length() > 1 ? "Here " + facts : "The link is poor.") + signal,
                "Bring the two ends closer, clear what stands between them, or add an access point nearer the client.",
                symptom.frames());
    }

    private static String busy(Symptom symptom) {
        if (!symptom.has(Metric.AIRTIME)) return "";
        boolean announced = symptom.has(Metric.LOAD) && symptom.value(Metric.LOAD) == symptom.value(Metric.AIRTIME);
        return "The channel is " + symptom.value(Metric.AIRTIME) + "% busy"
                + (announced ? ", as its beacons announce. " : ". ");
    }

    private static String channel(Symptom symptom) {
        return symptom.mhz() == RadioFacts.NO_MHZ ? "wlan" : "wlan_radio.frequency == " + symptom.mhz();
    }
}
