package dingo.wifi.frame;

/** What a frame's subtype says of a station: that it joins, leaves, or has nothing to send. */
public final class Subtypes {
    /** The last of the four that ask for and answer an association or a reassociation. */
    public static final int REASSOCIATION_RESPONSE = 3;

    public static final int DISASSOCIATION = 10;
    public static final int AUTHENTICATION = 11;
    private static final int DEAUTHENTICATION = 12;
    private static final int NO_DATA_BIT = 4;

    private Subtypes() {}

    /** Whether it is a data frame with a payload, as a null frame is not. */
    public static boolean carriesData(MacHeader header) {
        return header.type() == MacHeader.DATA && (header.subtype() & NO_DATA_BIT) == 0;
    }

    public static boolean endsAssociation(MacHeader header) {
        return header.type() == MacHeader.MANAGEMENT
                && (header.subtype() == DISASSOCIATION || header.subtype() == DEAUTHENTICATION);
    }
}
