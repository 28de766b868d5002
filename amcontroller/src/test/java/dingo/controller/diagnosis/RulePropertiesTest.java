package dingo.controller.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Garbled;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RulePropertiesTest {
    @Property(seed = "1")
    void aDamagedRuleIsRefusedOrNeverHoldsForUnknownMetrics(@ForAll long seed) {
        String text = Garbled.text(seed, "busy: airtime >= 60.5% and loss > $loss for 2", "tier2: airtime < -1");
        Garbled.isReadOrRefused(() -> {
            Rule rule = Rule.parse(text, Map.of("loss", 5.0));
            assertThat(rule.periods()).isBetween(1, 99);
            assertThat(rule.holds(Map.of())).isFalse();
        });
    }
}
