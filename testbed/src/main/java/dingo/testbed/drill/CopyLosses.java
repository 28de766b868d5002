package dingo.testbed.drill;

/** What became of the captured copies that did not reach the stream exactly once. */
public record CopyLosses(long captured, long dropped, long lostWithSniffer, long lostWithMerger, long repeated) {
    public static final CopyLosses NONE = new CopyLosses(0, 0, 0, 0, 0);

    public CopyLosses plus(CopyLosses other) {
        return new CopyLosses(
                captured + other.captured,
                dropped + other.dropped,
                lostWithSniffer + other.lostWithSniffer,
                lostWithMerger + other.lostWithMerger,
                repeated + other.repeated);
    }
}
