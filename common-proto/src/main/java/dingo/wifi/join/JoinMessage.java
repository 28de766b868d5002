package dingo.wifi.join;

import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Subtypes;
import org.jspecify.annotations.Nullable;

/**
 * The numbers in one frame of a join or a disconnection. Identities and key material are never read.
 *
 * <pre>
 * authentication        | algorithm | transaction | status |
 * association response  | capability | status |
 * disconnection         | reason |
 * EAPOL, big-endian     | LLC 8 | version 1 | type 1 | length 2 | then, for EAP: | code 1 | id 1 | length 2 | method 1 |
 *                                                             for EAPOL-Key: | descriptor 1 | key information 2 |
 * </pre>
 *
 * A number that was encrypted, not captured or is no part of the frame is {@link #UNREAD}.
 *
 * @param code the status of an authentication or association, or the reason for a disconnection
 */
public record JoinMessage(Type type, int algorithm, int transaction, int code) {
    public static final int UNREAD = -1;

    public static final int SHARED_KEY = 1;
    public static final int FAST_TRANSITION = 2;
    public static final int SAE = 3;
    public static final int FIRST_FILS = 4;
    private static final int LAST_FILS = 6;
    private static final int LAST_TRANSACTION = 4;

    private static final int EAPOL_TYPE_AT = 9;
    private static final int EAPOL_BODY_AT = 12;
    private static final int EAPOL_KEY = 3;
    private static final int EAP_SUCCESS = 3;
    private static final int EAP_FAILURE = 4;
    private static final int EXPANDED_METHOD = 254;
    private static final int RSN_DESCRIPTOR = 2;
    private static final int WPA_DESCRIPTOR = 254;

    private static final int PAIRWISE = 0x0008;
    private static final int INSTALL = 0x0040;
    private static final int ACK = 0x0080;
    private static final int MIC = 0x0100;
    private static final int SECURE = 0x0200;
    private static final int REQUEST = 0x0800;
    /** The fixed fields and the shortest RSN element, which message 2 carries and message 4 does not. */
    private static final int SHORTEST_MESSAGE_2 = 95 + 22;

    public enum Type {
        AUTHENTICATION,
        /** Of an association or a reassociation. */
        ASSOCIATION_REQUEST,
        ASSOCIATION_RESPONSE,
        /** A deauthentication or a disassociation. */
        DISCONNECTION,
        EAP,
        /** EAP with a vendor's own method, as Wi-Fi Protected Setup uses. */
        EAP_EXPANDED,
        EAP_SUCCESS,
        EAP_FAILURE,
        KEY_1,
        KEY_2,
        KEY_3,
        KEY_4,
        /** Group keys, log-offs, and EAPOL that was cut before it said more. */
        OTHER_EAPOL
    }

    /** Null for any other frame. The body may be cut anywhere, and may hold anything. */
    public static @Nullable JoinMessage of(MacHeader header, FrameBody body) {
        if (header.fragment() != 0) return null;
        if (header.type() == MacHeader.DATA) return body.isEmpty() ? null : plain(eapol(body.toBytes()), UNREAD);
        if (header.type() != MacHeader.MANAGEMENT) return null;
        if (Subtypes.endsAssociation(header)) return plain(Type.DISCONNECTION, field(body.toBytes(), 0));
        return switch (header.subtype()) {
            case 0, 2 -> plain(Type.ASSOCIATION_REQUEST, UNREAD);
            case 1, 3 -> plain(Type.ASSOCIATION_RESPONSE, field(body.toBytes(), 1));
            case Subtypes.AUTHENTICATION -> authentication(body.toBytes());
            default -> null;
        };
    }

    /** The algorithms beyond FILS serve ranging or are a vendor's own, and other numbers are damage. */
    private static @Nullable JoinMessage authentication(byte[] body) {
        var message = new JoinMessage(Type.AUTHENTICATION, field(body, 0), field(body, 1), field(body, 2));
        return message.algorithm <= LAST_FILS && message.transaction <= LAST_TRANSACTION ? message : null;
    }

    private static Type eapol(byte[] body) {
        if (body.length <= EAPOL_TYPE_AT) return Type.OTHER_EAPOL;
        return switch (body[EAPOL_TYPE_AT]) {
            case 0 -> eap(body);
            case 1 -> Type.EAP; // EAPOL-Start
            case EAPOL_KEY -> key(body);
            default -> Type.OTHER_EAPOL;
        };
    }

    private static Type eap(byte[] body) {
        int code = octet(body, EAPOL_BODY_AT);
        if (code == EAP_SUCCESS) return Type.EAP_SUCCESS;
        if (code == EAP_FAILURE) return Type.EAP_FAILURE;
        return octet(body, EAPOL_BODY_AT + 4) == EXPANDED_METHOD ? Type.EAP_EXPANDED : Type.EAP;
    }

    /** IEEE 802.11, 12.7.6. The first WPA leaves the secure bit clear in message 4, so there the length tells. */
    private static Type key(byte[] body) {
        int descriptor = octet(body, EAPOL_BODY_AT);
        if (body.length < EAPOL_BODY_AT + 3 || (descriptor != RSN_DESCRIPTOR && descriptor != WPA_DESCRIPTOR)) {
            return Type.OTHER_EAPOL;
        }
        int information = bigEndian(body, EAPOL_BODY_AT + 1);
        if ((information & (PAIRWISE | REQUEST)) != PAIRWISE) return Type.OTHER_EAPOL;
        if ((information & ACK) != 0) return (information & (MIC | INSTALL)) == 0 ? Type.KEY_1 : Type.KEY_3;
        boolean last = (information & SECURE) != 0 || bigEndian(body, EAPOL_TYPE_AT + 1) < SHORTEST_MESSAGE_2;
        return last ? Type.KEY_4 : Type.KEY_2;
    }

    private static JoinMessage plain(Type type, int code) {
        return new JoinMessage(type, UNREAD, UNREAD, code);
    }

    private static int field(byte[] body, int index) {
        return body.length < 2 * index + 2 ? UNREAD : Bytes.uint16(body, 2 * index);
    }

    private static int octet(byte[] body, int at) {
        return at < body.length ? body[at] & 0xff : UNREAD;
    }

    private static int bigEndian(byte[] body, int at) {
        return (octet(body, at) << 8) | octet(body, at + 1);
    }
}
