package dingo.sniffer.device.nl80211;

import dingo.error.Failure;
import dingo.sniffer.device.Device;
import dingo.sniffer.device.driver.ChannelSpan;
import dingo.sniffer.device.driver.DriverErrors;
import dingo.sniffer.device.driver.Mac80211;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One interface, as nl80211 knows it. The numbers are those of linux/nl80211.h and linux/genetlink.h. */
public final class Nl80211 implements Mac80211.SpanTuner {
    private static final int GENL_ID_CTRL = 16;
    private static final int CTRL_CMD_GETFAMILY = 3;
    private static final int CTRL_ATTR_FAMILY_ID = 1;
    private static final int CTRL_ATTR_FAMILY_NAME = 2;

    private static final int CMD_SET_WIPHY = 2;
    private static final int CMD_GET_SURVEY = 50;
    private static final int ATTR_IFINDEX = 3;
    private static final int ATTR_WIPHY_FREQ = 38;
    private static final int ATTR_SURVEY_INFO = 84;
    private static final int ATTR_CHANNEL_WIDTH = 159;
    private static final int ATTR_CENTER_FREQ1 = 160;
    private static final int SURVEY_INFO_FREQUENCY = 1;
    private static final int SURVEY_INFO_TIME = 4;
    private static final int SURVEY_INFO_TIME_BUSY = 5;
    private static final int CHAN_WIDTH_20_NOHT = 0;
    private static final int CHAN_WIDTH_20 = 1;
    private static final int CHAN_WIDTH_40 = 2;
    private static final int CHAN_WIDTH_80 = 3;
    private static final int CHAN_WIDTH_160 = 5;
    private static final int CHAN_WIDTH_320 = 13;

    private static final int EOPNOTSUPP = 95;
    /** Not from strerror, which speaks the user's language. */
    private static final Map<Integer, String> ERRORS = Map.of(
            1,
            "Operation not permitted",
            16,
            "Device or resource busy",
            19,
            "No such device",
            22,
            "Invalid argument",
            EOPNOTSUPP,
            "Operation not supported");

    /** Carries one request to the kernel. */
    @FunctionalInterface
    interface Exchange {
        Netlink.Answer ask(byte[] request) throws IOException;
    }

    private final Exchange kernel;
    private final String device;
    private final int index;
    private final int family;

    Nl80211(Exchange kernel, String device, int index) throws RadioException {
        this.kernel = kernel;
        this.device = device;
        this.index = index;
        Netlink.Answer answer = ask(new Netlink.Request(GENL_ID_CTRL, CTRL_CMD_GETFAMILY, Netlink.ACK)
                .put(CTRL_ATTR_FAMILY_NAME, "nl80211\0".getBytes(StandardCharsets.US_ASCII)));
        ByteBuffer id =
                answer.messages.isEmpty() ? null : answer.messages.get(0).get(CTRL_ATTR_FAMILY_ID);
        if (id == null || id.limit() < Short.BYTES) throw unusable("the kernel does not offer it");
        family = Short.toUnsignedInt(id.getShort(0));
    }

    public static Nl80211 open(String device, int index) throws RadioException {
        return new Nl80211(NetlinkSocket::ask, device, index);
    }

    @Override
    public void tune(ChannelSpan span) throws RadioException {
        int errno = ask(new Netlink.Request(family, CMD_SET_WIPHY, Netlink.ACK)
                        .put(ATTR_IFINDEX, index)
                        .put(ATTR_WIPHY_FREQ, span.mhz())
                        .put(ATTR_CHANNEL_WIDTH, width(span))
                        .put(ATTR_CENTER_FREQ1, span.centreMhz()))
                .errno;
        if (errno != 0) throw DriverErrors.ofTuning(device, span.mhz(), ERRORS.getOrDefault(errno, "error " + errno));
    }

    /** The channels for which the driver counts both times. */
    public List<Device.BusyTime> busyTimes() throws RadioException {
        Netlink.Answer answer = ask(new Netlink.Request(family, CMD_GET_SURVEY, Netlink.DUMP).put(ATTR_IFINDEX, index));
        if (answer.errno != 0 && answer.errno != EOPNOTSUPP) {
            String reason = ERRORS.getOrDefault(answer.errno, "error " + answer.errno);
            throw new RadioException(
                    RadioFault.FAILED,
                    "cannot read the channel busy time of " + device + " (" + reason + "); see dmesg");
        }
        var totals = new ArrayList<Device.BusyTime>();
        for (Map<Integer, ByteBuffer> message : answer.messages) {
            Map<Integer, ByteBuffer> info =
                    Netlink.attributes(message.getOrDefault(ATTR_SURVEY_INFO, ByteBuffer.allocate(0)));
            ByteBuffer mhz = info.get(SURVEY_INFO_FREQUENCY);
            ByteBuffer active = info.get(SURVEY_INFO_TIME);
            ByteBuffer busy = info.get(SURVEY_INFO_TIME_BUSY);
            if (mhz == null || active == null || busy == null) continue;
            if (mhz.limit() >= Integer.BYTES && active.limit() >= Long.BYTES && busy.limit() >= Long.BYTES) {
                totals.add(new Device.BusyTime(mhz.getInt(0), active.getLong(0), busy.getLong(0)));
            }
        }
        return totals;
    }

    private Netlink.Answer ask(Netlink.Request request) throws RadioException {
        try {
            return kernel.ask(request.toBytes());
        } catch (IOException | LinkageError e) {
            throw unusable(Failure.reason(e).lines().findFirst().orElse(""));
        }
    }

    private static RadioException unusable(String reason) {
        return new RadioException(RadioFault.FAILED, "cannot use nl80211 (" + reason + "); try --driver iw");
    }

    private static int width(ChannelSpan span) {
        return switch (span.widthMhz()) {
            case 320 -> CHAN_WIDTH_320;
            case 160 -> CHAN_WIDTH_160;
            case 80 -> CHAN_WIDTH_80;
            case 40 -> CHAN_WIDTH_40;
            default -> span.ht() ? CHAN_WIDTH_20 : CHAN_WIDTH_20_NOHT;
        };
    }
}
