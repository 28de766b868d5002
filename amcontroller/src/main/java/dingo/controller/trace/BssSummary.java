package dingo.controller.trace;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One network over a whole capture. What is unknown is null.
 *
 * @param ssid empty if it is hidden; bytes that are not printable UTF-8 are written as {@code \xNN}
 * @param kind such as {@code access-point}, {@code mesh} or {@code awdl}
 * @param mhz the channel that it announces, or else the one on which it was last heard; 0 if neither is known
 * @param signal the mean dBm of its own frames
 * @param retries the percentage of its clients' data frames
 * @param dataHeard the percentage decoded of its data frames known to have been sent
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record BssSummary(
        String bssid,
        @Nullable String ssid,
        @Nullable String kind,
        int mhz,
        @Nullable Integer widthMhz,
        @Nullable String standard,
        @Nullable String security,
        @Nullable Double signal,
        long frames,
        @Nullable Double retries,
        @Nullable Double dataHeard,
        List<Client> clients) {
    /** A station that exchanged data or the control frames of data with it. The rate is the mean in Mbit/s. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Client(
            String address,
            long dataFrames,
            @Nullable Double retries,
            @Nullable Double rate,
            @Nullable Double signal) {}
}
