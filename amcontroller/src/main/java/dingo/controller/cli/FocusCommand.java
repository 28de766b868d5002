package dingo.controller.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dingo.runtime.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** Steers a running controller. The controller checks the values, so that every client gets the same answers. */
@Command(
        name = "focus",
        description = "Tells a running controller what matters, or pins a radio to a channel.",
        subcommands = {
            FocusCommand.Add.class,
            FocusCommand.Show.class,
            FocusCommand.Remove.class,
            FocusCommand.Pin.class,
            FocusCommand.Unpin.class
        },
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  amcontroller focus add --for 10m addr=02:00:00:00:00:01",
            "  amcontroller focus pin am03 6"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FocusCommand {
    @Spec
    private CommandSpec command;

    @Mixin
    private ApiClient client;

    @Command(
            name = "add",
            description = "Leans the radios that hear matching frames toward them.",
            footer = {"%nExample:", "  amcontroller focus add 'type=deauth channel=6' --weight 8"})
    static final class Add implements Runnable {
        @ParentCommand
        private FocusCommand focus;

        @Option(
                names = "--weight",
                paramLabel = "NUMBER",
                description = "Its worth, in multiples of a radio's other demand (default 4).")
        private @Nullable Double weight;

        @Option(names = "--for", paramLabel = "TIME", description = "Its lifetime (default 5m).")
        private @Nullable String lifetime;

        @Parameters(paramLabel = "FILTER", arity = "1..*", description = "Such as: type=deauth channel=1-6")
        private List<String> filter;

        @Override
        public void run() {
            ObjectNode body = JsonNodeFactory.instance.objectNode().put("filter", String.join(" ", filter));
            focus.printFocus(
                    focus.api().post("focus", body.put("weight", weight).put("lifetime", lifetime)));
        }
    }

    @Command(
            name = "list",
            description = "Prints the foci and pins in force.",
            footer = {"%nExample:", "  amcontroller focus list"})
    static final class Show implements Runnable {
        @ParentCommand
        private FocusCommand focus;

        @Override
        public void run() {
            focus.api().get("focus").path("foci").forEach(focus::printFocus);
            focus.api().get("pins").path("pins").forEach(focus::printPin);
        }
    }

    @Command(
            name = "remove",
            description = "Ends a focus.",
            footer = {"%nExample:", "  amcontroller focus remove 3"})
    static final class Remove implements Runnable {
        @ParentCommand
        private FocusCommand focus;

        @Parameters(paramLabel = "ID", description = "As 'add' and 'list' print it.")
        private long id;

        @Override
        public void run() {
            focus.api().delete("focus/" + id);
        }
    }

    @Command(
            name = "pin",
            description = "Holds a radio on one channel.",
            footer = {"%nExample:", "  amcontroller focus pin am03 6"})
    static final class Pin implements Runnable {
        @ParentCommand
        private FocusCommand focus;

        @Option(names = "--for", paramLabel = "TIME", description = "Its lifetime (default: until 'unpin').")
        private @Nullable String lifetime;

        @Parameters(index = "0", paramLabel = "RADIO", description = "A sniffer's --id.")
        private String radio;

        @Parameters(index = "1", paramLabel = "CHANNEL", description = "Such as 6, 2437 or 6g:37.")
        private String channel;

        @Override
        public void run() {
            ObjectNode body = JsonNodeFactory.instance.objectNode().put("radio", radio);
            focus.printPin(focus.api().post("pins", body.put("channel", channel).put("lifetime", lifetime)));
        }
    }

    @Command(
            name = "unpin",
            description = "Lets a pinned radio hop again.",
            footer = {"%nExample:", "  amcontroller focus unpin am03"})
    static final class Unpin implements Runnable {
        @ParentCommand
        private FocusCommand focus;

        @Parameters(paramLabel = "RADIO", description = "A sniffer's --id.")
        private String radio;

        @Override
        public void run() {
            focus.api().delete("pins/" + ApiClient.escaped(radio));
        }
    }

    private ApiClient api() {
        Subcommands.refuseDaemonOptions(command);
        return client;
    }

    private void printFocus(JsonNode focus) {
        String terms = ", weight " + focus.path("weight") + ", " + remaining(focus);
        print("focus " + focus.path("id") + ": " + focus.path("filter").asText() + terms);
    }

    private void printPin(JsonNode pin) {
        print("pin " + pin.path("radio").asText() + ": " + pin.path("mhz") + " MHz, " + remaining(pin));
    }

    private void print(String line) {
        Subcommands.print(command, Text.printable(line));
    }

    private static String remaining(JsonNode entry) {
        return entry.has("remainingMs")
                ? (entry.get("remainingMs").asLong() + 999) / 1000 + "s left"
                : "until unpinned";
    }
}
