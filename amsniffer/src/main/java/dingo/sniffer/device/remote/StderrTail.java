package dingo.sniffer.device.remote;

import dingo.runtime.text.Text;
import java.util.regex.Pattern;

/** The latest text on a session's standard error: ssh's, a banner's, tcpdump's and the commands'. */
final class StderrTail {
    /** Several times the longest answer, which is a list of channels. */
    private static final int MAX_CHARS = 256 << 10;

    private static final int MAX_QUOTED_CHARS = 200;
    private static final Pattern STATISTICS =
            Pattern.compile("(tcpdump: |, )?\\d+ packets? (captured|received by filter|dropped by \\w+)(, )?");

    private final StringBuilder text = new StringBuilder();

    synchronized void add(String more) {
        text.append(more);
        if (text.length() > MAX_CHARS) text.delete(0, text.length() - MAX_CHARS / 2);
    }

    synchronized void clear() {
        text.setLength(0);
    }

    synchronized boolean says(String phrase) {
        return text.indexOf(phrase) >= 0;
    }

    /** Without tcpdump's statistics, which may come at any time. */
    synchronized String text() {
        return STATISTICS.matcher(text).replaceAll("");
    }

    /** Fit for a log, and empty if nothing was said. */
    String lastLine() {
        String all = text().strip();
        String line = Text.printable(all.substring(all.lastIndexOf('\n') + 1)).strip();
        return line.substring(0, Math.min(line.length(), MAX_QUOTED_CHARS));
    }
}
