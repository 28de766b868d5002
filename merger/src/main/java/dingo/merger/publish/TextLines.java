package dingo.merger.publish;

import dingo.runtime.text.Text;
import dingo.wifi.frame.FrameKinds;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** One line a frame, for a person to read. */
final class TextLines implements FrameWriter {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Writer out;

    TextLines(OutputStream out) {
        this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    }

    @Override
    public void write(MergedFrame frame, byte[] body) throws IOException {
        MacHeader header = frame.header();
        var line = new StringBuilder(TIME.format(Instant.EPOCH.plus(frame.timeUs(), ChronoUnit.MICROS)));
        line.append(String.format(
                Locale.ROOT,
                " %-13s %17s > %-17s %5d B",
                FrameKinds.name(header),
                address(header.transmitter()),
                address(header.receiver()),
                frame.length()));
        if (header.sequence() != MacHeader.NONE) line.append(" seq ").append(header.sequence());
        if (header.retry()) line.append(" retry");
        if (frame.corrupt()) line.append(" corrupt");
        if (frame.late()) line.append(" late");
        for (Receiver receiver : frame.receivers()) {
            line.append(" | ").append(Text.printable(receiver.radio()));
            if (receiver.mhz() != RadioFacts.NO_MHZ) {
                line.append(' ').append(receiver.mhz()).append(" MHz");
            }
            if (receiver.dbm() != RadioFacts.NO_DBM) {
                line.append(' ').append(receiver.dbm()).append(" dBm");
            }
        }
        out.append(line).append('\n');
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private static String address(long address) {
        return address == MacAddress.NONE ? "-" : MacAddress.format(address);
    }
}
