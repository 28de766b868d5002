package dingo.wifi.capture;

import dingo.wifi.radioheader.LinkDecoder;
import org.jspecify.annotations.Nullable;

/**
 * One radio, or other device, of a capture.
 *
 * @param index counts from 0 through all the sections of a file
 */
public record CaptureInterface(
        int index, int linkType, @Nullable String name) {
    public boolean isWireless() {
        return LinkDecoder.supports(linkType);
    }
}
