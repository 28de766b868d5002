package dingo.controller.diagnosis;

import java.util.List;
import java.util.Map;

/**
 * One trouble, however many radios saw it.
 *
 * @param id stays the same while the finding grows and when it ends
 * @param alert an attack, not a matter of health
 * @param client empty if it concerns the whole BSS
 * @param evidence the metrics, by name, of the latest period in which its rule held
 * @param explanation what was heard, in words
 * @param criteria the conditions of its rule, each with the value that met it
 * @param filter a Wireshark display filter for its frames
 * @param otherBssids some of the other BSSes that a trouble of the channel touches
 */
public record Finding(
        String id,
        String kind,
        boolean alert,
        String zone,
        String bssid,
        String client,
        int mhz,
        long startUs,
        long endUs,
        boolean ongoing,
        Map<String, Double> evidence,
        List<String> radios,
        String remedy,
        String explanation,
        List<Criterion> criteria,
        String filter,
        List<String> otherBssids) {
    /** A finding with no explanation, criteria or filter, as version 1 of the history holds it. */
    public Finding(
            String id,
            String kind,
            boolean alert,
            String zone,
            String bssid,
            String client,
            int mhz,
            long startUs,
            long endUs,
            boolean ongoing,
            Map<String, Double> evidence,
            List<String> radios,
            String remedy) {
        this(
                id, kind, alert, zone, bssid, client, mhz, startUs, endUs, ongoing, evidence, radios, remedy, "",
                List.of(), "", List.of());
    }

    Finding ended() {
        return spanning(id, startUs, endUs, false);
    }

    /** This finding, as a continuation of an earlier one. */
    Finding continuing(Finding earlier) {
        return spanning(earlier.id, earlier.startUs, endUs, ongoing);
    }

    Finding spanning(String ownId, long fromUs, long untilUs, boolean goesOn) {
        return new Finding(
                ownId,
                kind,
                alert,
                zone,
                bssid,
                client,
                mhz,
                fromUs,
                untilUs,
                goesOn,
                evidence,
                radios,
                remedy,
                explanation,
                criteria,
                filter,
                otherBssids);
    }
}
