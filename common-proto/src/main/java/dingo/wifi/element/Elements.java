package dingo.wifi.element;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A list of elements (IEEE 802.11, 9.4.2). One that runs past the end is left out.
 *
 * <pre>
 * | id | length | content |      or      | 255 | length | extension id | content |
 * </pre>
 */
final class Elements {
    static final int EXTENSION = 256;

    static final int SSID = 0;
    static final int RATES = 1;
    static final int DS_PARAMETERS = 3;
    static final int COUNTRY = 7;
    static final int BSS_LOAD = 11;
    static final int CHANNEL_SWITCH = 37;
    static final int HT_CAPABILITIES = 45;
    static final int RSN = 48;
    static final int EXTENDED_RATES = 50;
    static final int EXTENDED_CHANNEL_SWITCH = 60;
    static final int HT_OPERATION = 61;
    static final int SECONDARY_CHANNEL_OFFSET = 62;
    static final int MULTIPLE_BSSID = 71;
    static final int NONTRANSMITTED_CAPABILITY = 83;
    static final int MULTIPLE_BSSID_INDEX = 85;
    static final int MESH_ID = 114;
    static final int VHT_CAPABILITIES = 191;
    static final int VHT_OPERATION = 192;
    static final int WIDE_CHANNEL_SWITCH = 194;
    static final int CHANNEL_SWITCH_WRAPPER = 196;
    static final int REDUCED_NEIGHBOR_REPORT = 201;
    static final int S1G_BEACON_COMPATIBILITY = 213;
    static final int S1G_CAPABILITIES = 217;
    static final int VENDOR = 221;
    static final int HE_CAPABILITIES = EXTENSION + 35;
    static final int HE_OPERATION = EXTENSION + 36;
    static final int EHT_OPERATION = EXTENSION + 106;
    static final int EHT_CAPABILITIES = EXTENSION + 108;
    static final int BANDWIDTH_INDICATION = EXTENSION + 135;

    private record Element(int id, Field content) {}

    private final List<Element> elements = new ArrayList<>();

    Elements(Field list) {
        for (int at = 0; list.has(at + 2 + list.uint8(at + 1)); at += 2 + list.uint8(at + 1)) {
            Field content = list.slice(at + 2, list.uint8(at + 1));
            elements.add(
                    list.uint8(at) == 255
                            ? new Element(EXTENSION + content.uint8(0), content.from(1))
                            : new Element(list.uint8(at), content));
        }
    }

    boolean has(int id) {
        return find(id) != null;
    }

    /** The content of the first such element, which is empty if there is none. */
    Field first(int id) {
        return Objects.requireNonNullElse(find(id), Field.ABSENT);
    }

    List<Field> all(int id) {
        var found = new ArrayList<Field>();
        for (Element element : elements) {
            if (element.id == id) found.add(element.content);
        }
        return found;
    }

    /** What follows the OUI and type in the first vendor element that has them, which is empty if none does. */
    Field vendor(long ouiAndType) {
        for (Element element : elements) {
            if (element.id == VENDOR && element.content.bigEndian(0, 4) == ouiAndType) return element.content.from(4);
        }
        return Field.ABSENT;
    }

    private @Nullable Field find(int id) {
        for (Element element : elements) {
            if (element.id == id) return element.content;
        }
        return null;
    }
}
