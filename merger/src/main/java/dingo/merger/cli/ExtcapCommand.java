package dingo.merger.cli;

import dingo.proto.filter.Filter;
import dingo.runtime.cli.Cli;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Speaks Wireshark's extcap protocol, and hands the capture itself to {@code subscribe}. */
@Command(
        name = "extcap",
        description =
                "Offers the merged stream to Wireshark as the interface 'dingo'. Wireshark runs it, through dingo-extcap.",
        footer = {
            "%nExamples:",
            "  ln -s /usr/bin/dingo-extcap ~/.config/wireshark/extcap/",
            "  tshark -i dingo -o extcap.dingo.merger:192.0.2.1:7400 -o extcap.dingo.keyfile:site.key"
        })
final class ExtcapCommand implements Callable<Integer> {

    private static final String SETTINGS = """
            arg {number=0}{call=--merger}{display=Merger}{type=string}{default=%s}{tooltip=HOST:PORT}
            arg {number=1}{call=--key-file}{display=Key file}{type=fileselect}{mustexist=true}{tooltip=A read-only key is enough}
            arg {number=2}{call=--filter}{display=Filter}{type=string}{tooltip=Such as type=deauth channel=6}
            arg {number=3}{call=--insecure}{display=Allow a remote merger with no key}{type=boolflag}
            """.formatted(ServeCommand.LISTEN);

    @Spec
    private CommandSpec spec;

    @Option(names = "--extcap-interfaces", description = "List the interface.")
    private boolean listInterfaces;

    @Option(names = "--extcap-dlts", description = "List its link type.")
    private boolean listLinkTypes;

    @Option(names = "--extcap-config", description = "List its settings.")
    private boolean listSettings;

    @Option(names = "--capture", description = "Write the stream to --fifo.")
    private boolean capture;

    @Option(names = "--fifo", paramLabel = "FILE", description = "Wireshark's pipe.")
    private String fifo = "-";

    @Option(
            names = "--merger",
            paramLabel = "HOST:PORT",
            description = "The merger (default: " + ServeCommand.LISTEN + ").")
    private String merger = ServeCommand.LISTEN;

    @Option(names = "--key-file", paramLabel = "FILE", description = "As for subscribe.")
    private String keyFile = "";

    @Option(
            names = {"--filter", "--extcap-capture-filter"},
            paramLabel = "FILTER",
            description = "As for subscribe.")
    private List<String> filters = new ArrayList<>();

    @Option(names = "--insecure", description = "As for subscribe.")
    private boolean insecure;

    /** Wireshark adds flags from release to release, and expects those that are unknown to be ignored. */
    @CommandLine.Unmatched
    @SuppressWarnings("UnusedVariable")
    private List<String> ignored = new ArrayList<>();

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        if (listInterfaces) {
            out.println("extcap {version=" + Cli.version()
                    + "}\ninterface {value=dingo}{display=dingo merged Wi-Fi stream}");
        }
        if (listLinkTypes) out.println("dlt {number=127}{name=IEEE802_11_RADIO}{display=802.11 plus radiotap}");
        if (listSettings) out.print(SETTINGS);
        if (capture) return subscribe();
        if (!listInterfaces && !listLinkTypes && !listSettings) checkFilter(out);
        out.flush();
        return 0;
    }

    /** Wireshark asks this as the user types: any output marks the filter as wrong. */
    private void checkFilter(PrintWriter out) {
        try {
            Filter.parse(String.join(" ", filters));
        } catch (IllegalArgumentException e) {
            out.println(e.getMessage());
        }
    }

    private int subscribe() {
        var arguments = new ArrayList<>(List.of("--output=" + fifo, "--filter=" + String.join(" ", filters)));
        if (!keyFile.isEmpty()) arguments.add("--key-file=" + keyFile);
        if (insecure) arguments.add("--insecure");
        arguments.addAll(List.of("--", merger));
        return Cli.commandLine(new SubscribeCommand()).execute(arguments.toArray(String[]::new));
    }
}
