package dingo.testbed.cli;

import dingo.error.Failure;
import dingo.runtime.text.Text;
import dingo.testbed.report.Html;
import dingo.testbed.report.Json;
import dingo.testbed.report.Markdown;
import dingo.testbed.report.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Where a command's report goes. */
final class ReportOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The HTML report (default: ${COMMAND-NAME}.html, in target/ if there is one).")
    private @Nullable Path output;

    @Option(names = "--json", description = "Print the tables as one line of JSON, not as Markdown.")
    private boolean json;

    /** Fails now, rather than after a long run, if the page has nowhere to go. */
    Path page(CommandSpec command) {
        Path folder = Path.of(Files.isDirectory(Path.of("target")) ? "target" : "");
        return checked(output != null ? output : folder.resolve(command.name() + ".html"));
    }

    /** Prints first, so that a full disk does not lose the figures. */
    void publish(Report report, CommandSpec command) {
        PrintWriter out = command.commandLine().getOut();
        out.print(json ? Json.of(report) : Markdown.of(report));
        out.flush();
        write(page(command), Html.of(report), command);
    }

    static Path checked(Path file) {
        if (Files.isDirectory(file)) throw new Failure("cannot write " + file + ": it is a folder");
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) throw new Failure("cannot write " + file + ": there is no folder " + folder);
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new Failure("cannot write " + file + ": permission denied");
        }
        return file;
    }

    static void write(Path file, String text, CommandSpec command) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new Failure("cannot write " + file, e);
        }
        command.commandLine().getErr().println("Wrote " + Text.printable(file.toString()));
    }
}
