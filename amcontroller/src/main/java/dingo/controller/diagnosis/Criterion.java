package dingo.controller.diagnosis;

import java.math.BigDecimal;

/**
 * One condition of the rule behind a finding, with the value that met it.
 *
 * @param unit empty for a count or a ratio
 * @param comparison {@code <}, {@code <=}, {@code >} or {@code >=}
 */
public record Criterion(String metric, double value, String unit, String comparison, double threshold) {
    /** As in {@code loss 67% (threshold > 50%)}. */
    public String inWords() {
        return metric + " " + withUnit(value) + " (threshold " + comparison + " " + withUnit(threshold) + ")";
    }

    private String withUnit(double number) {
        String digits = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        return digits + (unit.isEmpty() || unit.equals("%") ? "" : " ") + unit;
    }
}
