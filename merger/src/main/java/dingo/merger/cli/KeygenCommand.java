package dingo.merger.cli;

import dingo.proto.link.Key;
import java.security.SecureRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "keygen",
        description = "Prints a new key, for --key-file.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  (umask 077; merger keygen > site.key)",
            "  merger keygen --read-only | tee reader.key >> merger.keys"
        })
final class KeygenCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--read-only", description = "A key that may subscribe, but not report frames or steer radios.")
    private boolean readOnly;

    @Override
    public void run() {
        Key key = Key.generate(readOnly ? Key.Role.READ : Key.Role.FULL, new SecureRandom());
        spec.commandLine().getOut().println(key.spelling());
        spec.commandLine().getOut().flush();
    }
}
