package dingo.merger.publish;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.io.IOException;
import java.io.OutputStream;

/** One JSON object a line. A field that the frame or the radio lacks is left out. */
final class JsonLines implements FrameWriter {
    private final JsonGenerator json;

    JsonLines(OutputStream out) throws IOException {
        json = new JsonFactory().createGenerator(out).setRootValueSeparator(null);
    }

    @Override
    public void write(MergedFrame frame, byte[] body) throws IOException {
        MacHeader header = frame.header();
        json.writeStartObject();
        json.writeNumberField("timeUs", frame.timeUs());
        if (header.type() != MacHeader.NONE) {
            json.writeNumberField("type", header.type());
            json.writeNumberField("subtype", header.subtype());
            json.writeBooleanField("retry", header.retry());
        }
        json.writeNumberField("length", frame.length());
        number("seq", header.sequence(), MacHeader.NONE);
        address("ra", header.receiver());
        address("ta", header.transmitter());
        address("bssid", header.bssid());
        if (frame.modulation().phy() != Modulation.Phy.UNKNOWN) {
            json.writeNumberField("widthMhz", frame.modulation().widthMhz());
        }
        number("aggregate", frame.aggregate(), MergedFrame.NO_AGGREGATE);
        if (frame.corrupt()) json.writeBooleanField("corrupt", true);
        if (frame.late()) json.writeBooleanField("late", true);
        json.writeArrayFieldStart("receivers");
        for (Receiver receiver : frame.receivers()) {
            json.writeStartObject();
            json.writeStringField("radio", receiver.radio());
            number("mhz", receiver.mhz(), RadioFacts.NO_MHZ);
            number("dbm", receiver.dbm(), RadioFacts.NO_DBM);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
    }

    @Override
    public void flush() throws IOException {
        json.flush();
    }

    @Override
    public void close() throws IOException {
        json.close();
    }

    private void number(String name, int value, int absent) throws IOException {
        if (value != absent) json.writeNumberField(name, value);
    }

    private void address(String name, long address) throws IOException {
        if (address != MacAddress.NONE) json.writeStringField(name, MacAddress.format(address));
    }
}
