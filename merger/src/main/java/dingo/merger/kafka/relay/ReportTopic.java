package dingo.merger.kafka.relay;

/** Where a relay writes. It never blocks, and hands each pending record to {@link Relay#settle} in the end. */
@FunctionalInterface
public interface ReportTopic {
    void append(String zone, byte[] value, PendingRecord pendingRecord);
}
