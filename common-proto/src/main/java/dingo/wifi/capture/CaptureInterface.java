package dingo.wifi.capture;

import dingo.wifi.radioheader.LinkDecoder;
import org.jspecify.annotations.Nullable;

/**
 * One radio, or other device, of a capture.
 *
 * @param index counts from 0 through all the sections of a file
 * @param label tells it from the file's others: the name of a Kismet data source or TZSP sensor, else the index
 */
public record CaptureInterface(
        int index, int linkType, @Nullable String name, String label) {
    public CaptureInterface(int index, int linkType, @Nullable String name) {
        this(index, linkType, name, Integer.toString(index));
    }

    public boolean isWireless() {
        return LinkDecoder.supports(linkType);
    }
}
