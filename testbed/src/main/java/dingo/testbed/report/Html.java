package dingo.testbed.report;

import dingo.runtime.text.Text;
import java.util.List;

/** Writes a report as one page, with no script and nothing to fetch. */
public final class Html {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width,initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            :root{color-scheme:light dark;--ink:#1f2328;--paper:#fff;--rule:#d8dee4}
            @media(prefers-color-scheme:dark){:root{--ink:#e6edf3;--paper:#0d1117;--rule:#30363d}}
            body{max-width:62rem;margin:2rem auto;padding:0 1rem;font:16px/1.5 system-ui,sans-serif;
            color:var(--ink);background:var(--paper)}
            h2{margin-top:2.5rem;border-bottom:1px solid var(--rule)}
            h3{font-size:1.05rem;margin:1.8rem 0 .4rem}
            p{overflow-wrap:break-word}
            svg{display:block;margin:1.8rem 0}
            .wide{overflow-x:auto}
            table{border-collapse:collapse;width:100%;font-size:14px;font-variant-numeric:tabular-nums}
            th,td{padding:.35rem .6rem;border-bottom:1px solid var(--rule);text-align:left}
            th{vertical-align:bottom}td{white-space:nowrap}
            </style>
            """;

    private Html() {}

    public static String of(Report report) {
        var page = new StringBuilder(HEAD);
        page.append(element("title", report.title()))
                .append(element("h1", report.title()))
                .append(element("p", report.preface()));
        for (Section section : report.sections()) {
            page.append(element("h2", section.title()));
            for (Block block : section.blocks()) {
                if (block instanceof Block.Paragraph paragraph) page.append(element("p", paragraph.text()));
                if (block instanceof Table table) appendTable(page, table);
                if (block instanceof Chart chart) page.append(Svg.of(chart));
            }
        }
        return page.append("</html>\n").toString();
    }

    static String escape(String text) {
        return Text.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    private static void appendTable(StringBuilder page, Table table) {
        page.append(element("h3", table.title)).append("<div class=\"wide\"><table>\n<tr>");
        table.headings.forEach(heading -> page.append(element("th", heading)));
        for (List<Cell> row : table.rows) {
            page.append("</tr>\n<tr>");
            row.forEach(cell -> page.append(element("td", cell.text())));
        }
        page.append("</tr>\n</table></div>\n");
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }
}
