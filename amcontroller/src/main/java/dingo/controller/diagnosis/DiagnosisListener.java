package dingo.controller.diagnosis;

/** Hears all that the diagnosis learns, on the core's thread. */
public interface DiagnosisListener {
    /** Called when a finding begins, each time that it grows, and when it ends. */
    void found(Finding finding);

    default void measured(MetricSample sample) {}
}
