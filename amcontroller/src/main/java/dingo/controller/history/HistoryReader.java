package dingo.controller.history;

import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.MetricSample;
import java.util.List;

/** What was stored, newest first. Any thread but the core's may ask. */
public interface HistoryReader {
    List<Finding> findings(HistoryQuery query);

    List<MetricSample> samples(HistoryQuery query);
}
