package dingo.merger.kafka.relay;

/** Stands for a record that is on its way to Kafka. The relay's thread owns its state. */
public final class PendingRecord {
    final int bytes;
    final long first;
    final int copies;
    final long sentUs;
    boolean settled;

    PendingRecord(int bytes, long first, int copies, long sentUs) {
        this.bytes = bytes;
        this.first = first;
        this.copies = copies;
        this.sentUs = sentUs;
    }
}
