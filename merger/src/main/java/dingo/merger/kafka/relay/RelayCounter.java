package dingo.merger.kafka.relay;

/** What a relay counts, beside its sniffers, subscribers and links. */
public enum RelayCounter {
    /** Copies that Kafka has stored. */
    COPIES,
    /** Copies that came while the buffer was full. */
    DROPPED_BUFFER_FULL,
    /** Copies that Kafka turned down. */
    DROPPED_KAFKA_REFUSED,
    /** Copies still in the buffer when the relay stopped. */
    DROPPED_AT_STOP,
    /** Merged frames read for subscribers. */
    FRAMES,
    /** Merged frames that a second worker had emitted again. */
    SKIPPED_REPEATED,
    /** Records of the frames topic that could not be decoded. */
    DROPPED_MALFORMED_FRAMES
}
