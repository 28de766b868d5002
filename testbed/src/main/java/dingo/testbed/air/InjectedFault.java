package dingo.testbed.air;

/**
 * The truth about one injected fault. For scoring only: no daemon may see it.
 *
 * @param client {@link MacAddress#NONE} if the fault is not one client's
 */
public record InjectedFault(Kind kind, long bssid, int mhz, long client, long fromUs, long untilUs) {
    public enum Kind {
        NOISE,
        LOAD,
        FAR_CLIENT,
        REFUSAL,
        WRONG_KEY,
        FLOOD,
        SPOOFER
    }
}
