package dingo.sniffer.health;

/** A fault of a radio. The message is one line with the cause and the next thing to try. */
public final class RadioException extends Exception {
    private static final long serialVersionUID = 1;

    private final RadioFault fault;

    public RadioException(RadioFault fault, String causeAndAdvice) {
        super(causeAndAdvice, null, false, false);
        this.fault = fault;
    }

    public RadioFault fault() {
        return fault;
    }
}
