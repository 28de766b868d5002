package dingo.wifi.element;

import dingo.wifi.channel.Band;
import dingo.wifi.channel.Channels;
import dingo.wifi.channel.Tuning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out a channel, its width and its centre from the elements that give them. Each amendment added one, which may
 * widen what the earlier ones say; one that contradicts the primary channel is passed over. Of an 80+80 MHz channel,
 * only the half with the primary counts.
 */
final class OperatingChannel {
    private static final int HT_ANY_WIDTH = 4;
    private static final int HE_HAS_VHT = 1 << 14;
    private static final int HE_COHOSTED = 1 << 15;
    private static final int HE_HAS_6_GHZ = 1 << 17;

    private final int number;
    private Tuning tuning;

    private OperatingChannel(int number, int mhz) {
        this.number = number;
        tuning = Tuning.narrow(mhz);
    }

    /** Null if the elements name no channel. Where they were heard tells a 6 GHz number from the others. */
    static @Nullable Tuning in(Elements elements, int heardMhz) {
        Field ht = elements.first(Elements.HT_OPERATION);
        Field he = elements.first(Elements.HE_OPERATION);
        long heFlags = he.littleEndian(0, 3);
        Field heVht = he.slice(6, (heFlags & HE_HAS_VHT) == 0 ? 0 : 3);
        Field sixGhz = he.slice(
                6 + heVht.size() + ((heFlags & HE_COHOSTED) == 0 ? 0 : 1), (heFlags & HE_HAS_6_GHZ) == 0 ? 0 : 5);
        // Where the two differ, the network is found on the channel that the older element names.
        int number = sixGhz.has(5)
                ? sixGhz.uint8(0)
                : elements.first(Elements.DS_PARAMETERS).uint8(0);
        if (number == 0) number = ht.uint8(0);
        int mhz = mhzOf(number, sixGhz.has(5) || Band.GHZ_6.contains(heardMhz));
        if (mhz == 0) return null;
        var channel = new OperatingChannel(number, mhz);
        if ((ht.uint8(1) & HT_ANY_WIDTH) != 0) channel.addSecondary(ht.uint8(1));
        channel.addVht(elements.first(Elements.VHT_OPERATION), ht.uint16(2) >> 5 & 0xff);
        channel.addVht(heVht, 0);
        if (sixGhz.has(5)) channel.addSegments(20 << (sixGhz.uint8(1) & 3), sixGhz.uint8(2), sixGhz.uint8(3));
        Field eht = elements.first(Elements.EHT_OPERATION);
        if ((eht.uint8(0) & 1) != 0) channel.addEht(eht.from(5));
        return channel.tuning;
    }

    static Announcement.@Nullable ChannelSwitch switchIn(Elements elements, int presentMhz) {
        Field extended = elements.first(Elements.EXTENDED_CHANNEL_SWITCH);
        Field plain = elements.first(Elements.CHANNEL_SWITCH);
        if (!extended.has(4) && !plain.has(3)) return null;
        Field numberAndCount = extended.has(4) ? extended.from(2) : plain.from(1);
        int number = numberAndCount.uint8(0);
        Tuning byClass = extended.has(4) ? ofClass(extended.uint8(1), number) : null;
        int mhz = byClass != null ? byClass.mhz() : mhzOf(number, Band.GHZ_6.contains(presentMhz));
        if (mhz == 0) return null;
        var channel = new OperatingChannel(number, mhz);
        if (byClass != null) channel.tuning = byClass;
        channel.addSecondary(elements.first(Elements.SECONDARY_CHANNEL_OFFSET).uint8(0));
        for (Elements list : List.of(elements, new Elements(elements.first(Elements.CHANNEL_SWITCH_WRAPPER)))) {
            Field wide = list.first(Elements.WIDE_CHANNEL_SWITCH);
            if (wide.has(3) && wide.uint8(0) == 0) channel.widen(40, wide.uint8(1));
            channel.addVht(wide, 0);
            channel.addEht(list.first(Elements.BANDWIDTH_INDICATION).from(1));
        }
        return new Announcement.ChannelSwitch(channel.tuning, numberAndCount.uint8(1));
    }

    /** A channel of a global operating class (IEEE 802.11, table E-4), or null if there is none. */
    static @Nullable Tuning ofClass(int operatingClass, int number) {
        int mhz = mhzOf(number, operatingClass >= 131 && operatingClass <= 137);
        if (mhz == 0 || operatingClass >= 180) return null;
        var channel = new OperatingChannel(number, mhz);
        switch (operatingClass) {
            case 83 -> channel.addSecondary(1);
            case 84 -> channel.addSecondary(3);
            case 116, 117, 119, 120, 122, 123, 126, 127, 132 -> channel.tuning = Tuning.widest(mhz, 40);
            case 128, 130, 133, 135 -> channel.tuning = Tuning.widest(mhz, 80);
            case 129, 134 -> channel.tuning = Tuning.widest(mhz, 160);
            case 137 -> channel.tuning = Tuning.widest(mhz, 320);
            default -> {}
        }
        return channel.tuning;
    }

    private static int mhzOf(int number, boolean sixGhz) {
        return sixGhz ? Channels.mhzOf6Ghz(number) : Channels.mhzOf(number);
    }

    private void addSecondary(int offset) {
        if ((offset & 1) != 0) widen(40, (offset & 2) == 0 ? number + 2 : number - 2);
    }

    /** A network with fewer streams at 160 MHz than at 80 gives the second segment in its HT Operation element. */
    private void addVht(Field operation, int htSegment) {
        if (!operation.has(3) || operation.uint8(0) == 0 || operation.uint8(0) > 3) return;
        int second = operation.uint8(2) == 0 ? htSegment : operation.uint8(2);
        addSegments(second != 0 || operation.uint8(0) == 2 ? 160 : 80, operation.uint8(1), second);
    }

    private void addEht(Field information) {
        if (information.has(3)) {
            addSegments(20 << (information.uint8(0) & 7), information.uint8(1), information.uint8(2));
        }
    }

    /** From 160 MHz up, the first segment is the centre of the primary half, and the second that of the whole. */
    private void addSegments(int widthMhz, int first, int second) {
        if (widthMhz < 160 || second == 0) {
            widen(widthMhz, first);
        } else {
            widen(widthMhz / 2, first);
            widen(widthMhz, second);
        }
    }

    private void widen(int widthMhz, int centerNumber) {
        int centerMhz = tuning.mhz() + 5 * (centerNumber - number);
        if (widthMhz >= tuning.widthMhz() && Tuning.isPossible(tuning.mhz(), widthMhz, centerMhz)) {
            tuning = new Tuning(tuning.mhz(), widthMhz, centerMhz);
        }
    }
}
