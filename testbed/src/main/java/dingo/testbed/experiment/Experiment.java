package dingo.testbed.experiment;

import dingo.testbed.air.Site;
import dingo.testbed.report.Section;
import java.util.LinkedHashMap;
import java.util.Map;

/** One question, answered on simulated air. The same trials give the same section. */
@FunctionalInterface
public interface Experiment {
    Section run(Trials trials);

    /** By the names that users give, in the order of the report. */
    static Map<String, Experiment> all() {
        var all = new LinkedHashMap<String, Experiment>();
        all.put("present-day", new Baselines("present-day", Site.presentDay(), 4, 2));
        all.put("coordination", new Coordination());
        all.put("department", new Baselines("department", Site.department(), 4, 2));
        all.put("dual-band", new Baselines("dual-band", Site.dualBand(), 4, 0.5));
        all.put("campus", new Baselines("campus", Site.campus(), 2, 0.1));
        all.put("single", new SingleSniffer());
        all.put("diagnosis", TieredDiagnosis.onOffice());
        all.put("present-day-diagnosis", TieredDiagnosis.onPresentDay());
        all.put("attacks", new Attacks());
        return all;
    }
}
