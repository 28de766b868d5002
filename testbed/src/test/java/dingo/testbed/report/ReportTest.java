package dingo.testbed.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class ReportTest {
    private static final String ODD = "<b a='1'>|&\n";
    private static final Chart CHART = new Chart(
            Chart.Kind.BARS,
            ODD,
            ODD,
            List.of(ODD, "none"),
            Unit.SHARE,
            List.of(new Chart.Series(ODD, 0, List.of(Spread.of(0), Spread.of(Double.NaN)))));
    private static final Table TABLE = new Table("id", ODD)
            .column("name", ODD)
            .column("share", "Share")
            .row(Cell.of(ODD), Unit.SHARE.cell(new Spread(0.5, 0.25, 0.75)))
            .row(Cell.of(1200), Unit.SHARE.cell(Double.NaN));
    private static final Report REPORT =
            new Report(ODD, ODD, true, List.of(new Section(ODD, List.of(new Block.Paragraph(ODD), TABLE, CHART))));

    @Test
    void textStaysTextInThePage() {
        assertThat(Html.of(REPORT)).doesNotContain("<b ").contains("<td>&lt;b a=&#39;1&#39;&gt;|&amp; </td>");
    }

    @Test
    void textStaysInItsMarkdownCell() {
        assertThat(Markdown.of(REPORT)).contains("| \\<b a='1'>\\|&  | 50.0% (25.0 to 75.0) |");
    }

    @Test
    void jsonHasNumbersAndNullForAMissingFigure() {
        assertThat(Json.of(REPORT))
                .contains("\"share\":{\"mean\":0.5,\"least\":0.25,\"most\":0.75}", "{\"name\":1200,\"share\":null}");
    }

    @Test
    void aChartOfNothingIsStillAWellFormedImage() throws Exception {
        String svg = Svg.of(CHART);
        var document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        assertThat(document.getElementsByTagName("title").item(0).getTextContent())
                .isEqualTo("<b a='1'>|& ");
        assertThat(svg).doesNotContain("NaN", "Infinity");
    }
}
