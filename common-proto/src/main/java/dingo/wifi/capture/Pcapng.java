package dingo.wifi.capture;

/**
 * The numbers of the pcapng format. Every block and option is padded to a multiple of four bytes.
 *
 * <pre>
 * block            | type:4 | length:4 | content | options of | code:2 | size:2 | value | length:4 |
 * section          | byte-order mark:4 | major:2 | minor:2 | section length:8 |
 * interface        | link type:2 | :2 | snaplen:4 |
 * enhanced packet  | interface:4 | time, high:4 | time, low:4 | captured:4 | original:4 | data |
 * obsolete packet  | interface:2 | drops:2 | and on as an enhanced packet
 * simple packet    | original:4 | data |
 * </pre>
 */
final class Pcapng {
    static final int SECTION = 0x0a0d0d0a;
    static final int INTERFACE = 1;
    static final int OBSOLETE_PACKET = 2;
    static final int SIMPLE_PACKET = 3;
    static final int ENHANCED_PACKET = 6;
    static final int NAME_RESOLUTION = 4;
    static final int JOURNAL_ENTRY = 9;
    static final int DECRYPTION_SECRETS = 10;
    static final int CUSTOM = 0xbad;

    static final int BYTE_ORDER_MARK = 0x1a2b3c4d;
    static final int MAJOR_VERSION = 1;
    static final int MIN_BLOCK_BYTES = 12;
    static final int PACKET_DATA_AT = 28;

    static final int END_OF_OPTIONS = 0;
    static final int COMMENT = 1;
    static final int SECTION_APPLICATION = 4;
    static final int INTERFACE_NAME = 2;
    static final int INTERFACE_DESCRIPTION = 3;
    static final int INTERFACE_TIME_RESOLUTION = 9;
    static final int INTERFACE_FCS_LENGTH = 13;
    static final int INTERFACE_TIME_OFFSET = 14;
    static final int PACKET_FLAGS = 2;
    static final int MAX_OPTION_BYTES = 0xffff;

    private Pcapng() {}

    static int padded(int size) {
        return (size + 3) & ~3;
    }
}
