/** Holds results as tables and charts, and writes them as Markdown, JSON, SVG and one self-contained page. */
@NullMarked
package dingo.testbed.report;

import org.jspecify.annotations.NullMarked;
