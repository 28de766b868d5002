package dingo.proto.health;

import dingo.proto.frame.MacHeader;

/** The management subtypes by which stations join and leave. */
public final class Subtypes {
    /** The last of the four that ask for and answer an association or a reassociation. */
    static final int REASSOCIATION_RESPONSE = 3;

    static final int DISASSOCIATION = 10;
    static final int AUTHENTICATION = 11;
    static final int DEAUTHENTICATION = 12;

    private Subtypes() {}

    public static boolean endsAssociation(MacHeader header) {
        return header.type() == MacHeader.MANAGEMENT
                && (header.subtype() == DISASSOCIATION || header.subtype() == DEAUTHENTICATION);
    }
}
