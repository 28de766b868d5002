package dingo.controller.diagnosis;

import dingo.proto.metrics.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One rule: {@code poor-link: rate < $rate and signal < -70 for 2}. Its outcome is a finding's kind, or
 * {@code tier2} or {@code tier3}. A condition on a metric that is unknown does not hold.
 *
 * @param periods how many periods running the conditions must hold
 */
record Rule(String outcome, List<Condition> conditions, int periods) {
    private static final Pattern FORM =
            Pattern.compile("([a-z][a-z0-9-]{0,39})\\s*:\\s*(.+?)(?:\\s+for\\s+([1-9]\\d?))?");
    private static final Pattern CONDITION =
            Pattern.compile("([a-z-]+)\\s*(<=|>=|<|>)\\s*(?:\\$([a-z-]+)|(-?\\d+(?:\\.\\d+)?)%?)");

    record Condition(Metric metric, String sign, double limit) {
        boolean holds(Map<Metric, Double> values) {
            double value = values.getOrDefault(metric, Double.NaN);
            return (sign.startsWith("<") ? value < limit : value > limit) || (sign.endsWith("=") && value == limit);
        }
    }

    static Rule parse(String text, Map<String, Double> thresholds) {
        Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!form.matches()) throw wrong(text, "write it as in 'congestion: airtime > 60 and loss > 5 for 2'");
        var conditions = new ArrayList<Condition>();
        for (String part : form.group(2).split("\\s+and\\s+", -1)) {
            Matcher condition = CONDITION.matcher(part);
            if (!condition.matches()) throw wrong(text, "write each condition as in 'loss > 5', joined by 'and'");
            String known = Arrays.stream(Metric.values()).map(Metric::word).collect(Collectors.joining(", "));
            Metric metric = Metric.named(condition.group(1)).orElseThrow(() -> wrong(text, "the metrics are " + known));
            Double limit = condition.group(3) == null
                    ? Double.valueOf(condition.group(4))
                    : thresholds.get(condition.group(3));
            if (limit == null) throw wrong(text, "the thresholds are " + String.join(", ", thresholds.keySet()));
            conditions.add(new Condition(metric, condition.group(2), limit));
        }
        var rule = new Rule(
                form.group(1), List.copyOf(conditions), form.group(3) == null ? 1 : Integer.parseInt(form.group(3)));
        if (rule.raisesTo() > 0 && rule.tier() >= rule.raisesTo()) {
            throw wrong(text, "it needs metrics of the tier that it is to raise");
        }
        return rule;
    }

    /** The tier that it triggers, or 0 if it makes a finding. */
    int raisesTo() {
        return outcome.equals("tier2") ? 2 : outcome.equals("tier3") ? 3 : 0;
    }

    /** The tier at which all its metrics are collected. */
    int tier() {
        return conditions.stream()
                .mapToInt(condition -> condition.metric().tier())
                .max()
                .orElse(1);
    }

    boolean isOfClient() {
        return conditions.stream().anyMatch(condition -> condition.metric().isOfClient());
    }

    boolean counts(Metric metric) {
        return conditions.stream().anyMatch(condition -> condition.metric() == metric);
    }

    boolean holds(Map<Metric, Double> values) {
        return conditions.stream().allMatch(condition -> condition.holds(values));
    }

    /** Its conditions, with the values that met them. */
    List<Criterion> criteria(Map<Metric, Double> values) {
        return conditions.stream()
                .map(each -> new Criterion(
                        each.metric().word(),
                        values.getOrDefault(each.metric(), Double.NaN),
                        each.metric().unit(),
                        each.sign(),
                        each.limit()))
                .toList();
    }

    private static IllegalArgumentException wrong(String text, String advice) {
        return new IllegalArgumentException("--rule '" + text + "' is wrong; " + advice);
    }
}
