package dingo.wifi.element;

import dingo.wifi.channel.Tuning;
import dingo.wifi.frame.FrameReport;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a network says of itself in one beacon or probe response. AWDL and NAN also do so in action frames, which give
 * only the kind.
 *
 * @param ssid null if the frame has no such element
 * @param meshId the name of an 802.11s mesh, whose SSID is empty
 * @param tuning the announced channel, which may not be where the frame was heard; null if it names none
 * @param streams the spatial streams that the sender can receive, or 0 if it does not say
 * @param country two capital letters, or empty
 * @param intervalTu between beacons, in units of 1,024 microseconds, or 0 if it is not given
 * @param timestampUs the sender's timer, of which an 802.11ah beacon gives only the low 32 bits
 * @param neighbors from the Reduced Neighbor Report, which also lists the other links of a multi-link access point
 * @param otherBsses those that share this radio, and send no beacon of their own
 * @param whole false if the frame was cut short, so that what is missing here may only not have been captured
 */
public record Announcement(
        Kind kind,
        @Nullable Ssid ssid,
        @Nullable Ssid meshId,
        @Nullable Tuning tuning,
        Standard standard,
        int streams,
        @Nullable BssLoad load,
        Security security,
        String country,
        int intervalTu,
        long timestampUs,
        @Nullable ChannelSwitch channelSwitch,
        List<Neighbor> neighbors,
        List<OtherBss> otherBsses,
        boolean whole) {

    public enum Kind {
        ACCESS_POINT,
        MESH,
        IBSS,
        WIFI_DIRECT,
        NAN,
        AWDL,
        /** An access point of 802.11ah, below 1 GHz. */
        S1G;

        /** Such as {@code wifi-direct}. */
        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The utilization is the share of the time for which the access point found the channel busy, 0 to 255. */
    public record BssLoad(int stations, int utilization) {
        public double busyPercent() {
            return 100.0 * utilization / 255;
        }
    }

    /** The network will move after {@code count} beacon intervals. */
    public record ChannelSwitch(Tuning to, int count) {}

    /**
     * Another access point, usually the same network's on another band.
     *
     * @param tuning as wide as its operating class
     * @param bssid {@link MacAddress#NONE} if it is not given
     * @param colocated whether it is in the same device as the sender
     */
    public record Neighbor(Tuning tuning, long bssid, boolean sameSsid, boolean colocated) {}

    public record OtherBss(long bssid, @Nullable Ssid ssid, Security security) {}

    /** Null unless the frame announces a network. The body may be cut anywhere, and may hold anything. */
    public static @Nullable Announcement of(FrameReport report, byte[] body) {
        return AnnouncementParser.parse(report, Field.of(body));
    }

    /** The announced primary channel, or else the one given. */
    public int mhzOr(int heardMhz) {
        return tuning == null ? heardMhz : tuning.mhz();
    }

    public int widthMhz() {
        return tuning == null ? Tuning.NARROW_MHZ : tuning.widthMhz();
    }
}
