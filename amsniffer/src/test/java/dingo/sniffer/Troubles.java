package dingo.sniffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.sniffer.core.Fault;
import dingo.sniffer.core.Trouble;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Checks how a radio fails. */
public final class Troubles {
    private Troubles() {}

    /** The action throws this fault, with one line that holds these words. */
    public static void assertTrouble(ThrowingCallable action, Fault fault, String words) {
        assertThatThrownBy(action)
                .hasMessageContaining(words)
                .hasMessageNotContaining("\n")
                .isInstanceOfSatisfying(
                        Trouble.class, trouble -> assertThat(trouble.fault()).isEqualTo(fault));
    }
}
