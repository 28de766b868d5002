package dingo.controller.survey;

/**
 * Fits a channel's flows to the radio's own count. Merged frames lag by the merger's hold, and some never come, so the
 * stream says only whose the frames were; how many there were in the time listened is the radio's word.
 *
 * @param scale turns a flow's frames into frames in the time listened
 * @param explained the part of the radio's count that the flows then account for
 */
record StreamShare(double scale, double explained) {
    /** A stream that shows less of the count than this is too thin or too old to speak for all of it. */
    private static final double LEAST_SEEN = 0.25;

    static StreamShare of(TrafficSnapshot.Channel channel) {
        double seen = channel.flows().stream().mapToDouble(Flow::frames).sum();
        if (seen == 0 || channel.frames() == 0) return new StreamShare(0, 0);
        double explained = Math.min(1, seen / channel.frames() / LEAST_SEEN);
        return new StreamShare(explained * channel.frames() / seen, explained);
    }
}
