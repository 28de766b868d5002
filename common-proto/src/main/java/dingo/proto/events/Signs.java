package dingo.proto.events;

import dingo.proto.control.ControlMessage;
import dingo.wifi.frame.MacAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Gathers the grounds for one attack. */
final class Signs {
    /** Less is the noise of any network, and is not worth its bytes. */
    private static final int LEAST_COUNT = 2;

    private final Map<String, Long> byWord = new LinkedHashMap<>();

    Signs put(Sign sign, long value) {
        byWord.put(sign.word(), value);
        return this;
    }

    /** Leaves out 0. */
    Signs add(Sign sign, long value) {
        if (value != 0) byWord.merge(sign.word(), value, Long::sum);
        return this;
    }

    Optional<ControlMessage.Attack> of(AttackKind kind, long bssid, int mhz, long target, long count) {
        if (count < LEAST_COUNT) return Optional.empty();
        String targetName = MacAddress.isStation(target) ? MacAddress.format(target) : "";
        return Optional.of(new ControlMessage.Attack(
                EnumWords.of(kind), MacAddress.format(bssid), mhz, targetName, count, byWord));
    }
}
