package dingo.proto.events;

/** What a radio counts toward an alert. The controller's rules say how much of it is one. */
public enum AttackKind {
    DEAUTH_FLOOD,
    AUTH_FLOOD,
    BEACON_FLOOD,
    FORGED_BEACONS
}
