package dingo.controller.history;

import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.Reading;
import java.util.List;

/** What was stored, newest first. Any thread but the core's may ask. */
public interface Archive {
    List<Finding> findings(Selection selection);

    List<Reading> readings(Selection selection);
}
