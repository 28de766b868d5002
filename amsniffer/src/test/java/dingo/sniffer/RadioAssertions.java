package dingo.sniffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Checks how a radio fails. */
public final class RadioAssertions {
    private RadioAssertions() {}

    /** The action throws this fault, with one line that holds these words. */
    public static void assertFault(ThrowingCallable action, RadioFault fault, String words) {
        assertThatThrownBy(action)
                .hasMessageContaining(words)
                .hasMessageNotContaining("\n")
                .isInstanceOfSatisfying(
                        RadioException.class, error -> assertThat(error.fault()).isEqualTo(fault));
    }
}
