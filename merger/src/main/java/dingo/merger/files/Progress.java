package dingo.merger.files;

/** Hears how far a long merge has come. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (stage, bytesRead) -> {};

    /** {@code bytesRead} is summed over the traces, and starts again with each stage. */
    void at(String stage, long bytesRead);
}
