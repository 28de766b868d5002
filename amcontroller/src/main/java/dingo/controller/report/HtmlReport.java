package dingo.controller.report;

import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.TraceDiagnosis;
import dingo.controller.trace.ChannelSummary;
import dingo.wifi.frame.RadioFacts;
import java.util.Comparator;
import java.util.List;

/** The report on a capture as one page, which loads nothing and runs no script. */
public final class HtmlReport {
    private static final int MOST_ROWS = 1000;
    private static final int MOST_PLOTS = 12;
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c2126; background: #fff; max-width: 68rem; margin: 1.5rem auto; padding: 0 1rem }
            h1 { font-size: 1.4rem; overflow-wrap: anywhere } h2 { font-size: 1.15rem; margin-top: 1.8rem } h3 { font-size: 1rem; margin: .8rem 0 .2rem }
            p { margin: .25rem 0 } .wide { overflow-x: auto } table { border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { text-align: left; white-space: pre; padding: .2rem 1.1rem .2rem 0; border-bottom: 1px solid #dde1e5 }
            article { border-left: 4px solid #c77700; padding-left: .8rem; margin: 1rem 0; overflow-wrap: anywhere } .alert { border-color: #c62828 }
            svg { width: 100%; max-width: 760px; min-width: 520px }
            </style>
            """;

    private final StringBuilder page = new StringBuilder(HEAD);

    private HtmlReport() {}

    /** The page for a capture, which {@code source} names. */
    public static String of(String source, TraceDiagnosis.Result result) {
        var report = new Report(result);
        var html = new HtmlReport();
        html.add("title", "Diagnosis of " + source).append("</head><body>\n");
        html.add("h1", "Diagnosis of " + source);
        report.overview().forEach(line -> html.add("p", line));
        report.tables(MOST_ROWS).forEach(html::add);
        html.addPlots(result);
        html.add("h2", "Findings");
        if (result.findings().isEmpty()) html.add("p", "No trouble was found in what was heard.");
        for (Finding finding : result.findings()) html.add(report.heading(finding), finding);
        if (!report.limits().isEmpty()) html.add("h2", "What the capture cannot show");
        report.limits().forEach(line -> html.add("p", line));
        return html.page.append("</body></html>\n").toString();
    }

    private void add(Table table) {
        add("h2", table.title()).append("<div class=\"wide\"><table>\n");
        for (int i = 0; i < table.rows().size(); i++) {
            page.append("<tr>");
            for (String cell : table.rows().get(i)) add(i == 0 ? "th" : "td", cell);
            page.append("</tr>\n");
        }
        page.append("</table></div>\n");
        if (table.leftOut() > 0) add("p", table.more());
    }

    private void addPlots(TraceDiagnosis.Result result) {
        List<ChannelSummary> busiest = result.channels().stream()
                .sorted(Comparator.comparingLong(channel -> -channel.frames()))
                .limit(MOST_PLOTS)
                .sorted(Comparator.comparingInt(ChannelSummary::mhz))
                .toList();
        if (busiest.isEmpty() || result.endUs() == result.startUs()) return;
        add("h2", busiest.size() < result.channels().size() ? "The busiest channels over time" : "Channels over time");
        for (ChannelSummary channel : busiest) {
            boolean unnamed = channel.mhz() == RadioFacts.NO_MHZ;
            List<Finding> findings = result.findings().stream()
                    .filter(finding -> unnamed || finding.mhz() == channel.mhz())
                    .toList();
            add("h3", unnamed ? "Frames that name no channel" : "Channel " + Figures.channel(channel.mhz()));
            page.append("<div class=\"wide\">")
                    .append(ChannelPlot.svg(channel, findings, result.startUs(), result.endUs()))
                    .append("</div>\n");
        }
    }

    private void add(String heading, Finding finding) {
        page.append(finding.alert() ? "<article class=\"alert\">" : "<article>");
        add("h3", heading);
        add("p", finding.explanation());
        Report.details(finding).forEach((label, text) -> {
            page.append("<p>");
            add("b", label + ": ");
            add(label.equals("Filter") ? "code" : "span", text).append("</p>\n");
        });
        page.append("</article>\n");
    }

    /** The only way in for text, which may be a stranger's. */
    private StringBuilder add(String tag, String text) {
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return page.append('<')
                .append(tag)
                .append('>')
                .append(escaped)
                .append("</")
                .append(tag)
                .append('>');
    }
}
