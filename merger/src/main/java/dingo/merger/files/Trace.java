package dingo.merger.files;

import dingo.wifi.capture.CaptureReader;
import dingo.wifi.radioheader.SkipReason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;

/**
 * One radio's frames in a capture file.
 *
 * @param label the file as the user named it, with {@code #N} added if it holds several radios
 * @param radio the short name that the frames' receivers carry
 * @param foreignRecords the records that are not 802.11 in a file of several radios, which its first trace reports
 */
public record Trace(
        String label, String radio, Path file, int interfaceIndex, boolean sharesFile, long foreignRecords) {
    Map<SkipReason, Long> skipped(CaptureReader finished) {
        var skipped = new EnumMap<SkipReason, Long>(SkipReason.class);
        skipped.putAll(finished.skipped());
        if (foreignRecords > 0) skipped.put(SkipReason.NOT_802_11, foreignRecords);
        return skipped;
    }

    /** The size of the file as it is stored, or 0 if that cannot be told. */
    public long fileBytes() {
        try {
            return Files.size(file);
        } catch (IOException e) {
            return 0;
        }
    }

    CaptureReader open() {
        CaptureReader reader = CaptureReader.open(file);
        if (sharesFile) reader.only(interfaceIndex);
        return reader;
    }
}
