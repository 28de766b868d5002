package dingo.sniffer.core;

/** A fault of a radio. The message is one line with the cause and the next thing to try. */
public final class Trouble extends Exception {
    private static final long serialVersionUID = 1;

    private final Fault fault;

    public Trouble(Fault fault, String causeAndAdvice) {
        super(causeAndAdvice, null, false, false);
        this.fault = fault;
    }

    public Fault fault() {
        return fault;
    }
}
