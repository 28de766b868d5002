package dingo.controller.diagnosis;

import dingo.proto.metrics.Metric;

/** The words for the troubles of a channel and of a link. */
final class AirDescriptions {
    private AirDescriptions() {}

    static Description interference(Symptom symptom) {
        return new Description(
                busy(symptom), "Move the access point to another channel, or find the source.", symptom.frames());
    }

    static Description congestion(Symptom symptom) {
        return new Description(
                busy(symptom),
                "Spread clients over more access points or channels, or limit the heaviest.",
                symptom.frames());
    }

    static Description poorLink(Symptom symptom) {
        return new Description(
                "The client is too far from its access point.",
                "Move it closer, steer it to another access point, or add one.",
                symptom.frames());
    }

    private static String busy(Symptom symptom) {
        return "The channel is " + symptom.value(Metric.AIRTIME) + "% busy.";
    }
}
