package dingo.merger.dedup;

import dingo.merger.order.Copy;
import dingo.wifi.capture.CapturedRecord;
import java.util.List;

/** Picks the copy that stands for a transmission: the most complete, then the most believable, then the strongest. */
final class BestCopy {
    private BestCopy() {}

    static Copy of(List<Placement> copies) {
        Copy best = copies.get(0).copy;
        for (int i = 1; i < copies.size(); i++) {
            Copy copy = copies.get(i).copy;
            if (compare(copy, best, copies) > 0) best = copy;
        }
        return best;
    }

    private static int compare(Copy copy, Copy other, List<Placement> all) {
        int order = Integer.compare(record(other).missingBytes(), record(copy).missingBytes());
        if (order == 0 && copy.length() != other.length()) order = compareLengths(copy, other, all);
        return order != 0
                ? order
                : Integer.compare(copy.receiver().dbm(), other.receiver().dbm());
    }

    /** A CRC decides, or else most radios do. Failing both, drivers add bytes more often than they lose them. */
    private static int compareLengths(Copy copy, Copy other, List<Placement> all) {
        int order = record(copy).fcsCheck().compareTo(record(other).fcsCheck());
        if (order == 0) order = Integer.compare(votes(copy.length(), all), votes(other.length(), all));
        return order != 0 ? order : Integer.compare(other.length(), copy.length());
    }

    private static int votes(int length, List<Placement> all) {
        int votes = 0;
        for (Placement placement : all) {
            if (placement.copy.length() == length) votes++;
        }
        return votes;
    }

    private static CapturedRecord record(Copy copy) {
        return new CapturedRecord(copy.body());
    }
}
