package dingo.testbed.drill;

/** What became of the captured copies that did not reach the stream exactly once. */
public record Tally(long captured, long dropped, long lostWithSniffer, long lostWithMerger, long repeated) {
    public static final Tally NONE = new Tally(0, 0, 0, 0, 0);

    public Tally plus(Tally other) {
        return new Tally(
                captured + other.captured,
                dropped + other.dropped,
                lostWithSniffer + other.lostWithSniffer,
                lostWithMerger + other.lostWithMerger,
                repeated + other.repeated);
    }
}
