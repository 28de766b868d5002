package dingo.testbed.report;

/** A part of a section. All text in it is plain; each writer escapes it. */
public sealed interface Block permits Block.Paragraph, Table, Chart {
    record Paragraph(String text) implements Block {}
}
