package dingo.merger.ingest;

import dingo.proto.stream.StreamReceiver;

/** Where the reports of one run of one sniffer go: into a merge core, or on to Kafka. */
public interface ReportSink extends StreamReceiver.Sink {
    /** The sniffer has said goodbye, or is forgotten. */
    void left(long nowUs);
}
