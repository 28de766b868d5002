package dingo.controller.diagnosis;

import java.util.List;
import java.util.Map;

/**
 * One trouble of one BSS, however many radios saw it.
 *
 * @param id stays the same while the finding grows and when it ends
 * @param alert an attack, not a matter of health
 * @param client empty if it concerns the whole BSS
 * @param evidence the metrics, by name, of the latest period in which its rule held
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
        String remedy) {
    Finding ended() {
        return new Finding(id, kind, alert, zone, bssid, client, mhz, startUs, endUs, false, evidence, radios, remedy);
    }

    /** This finding, as a continuation of an earlier one. */
    Finding continuing(Finding earlier) {
        return new Finding(
                earlier.id,
                kind,
                alert,
                zone,
                bssid,
                client,
                mhz,
                earlier.startUs,
                endUs,
                ongoing,
                evidence,
                radios,
                remedy);
    }
}
