package dingo.proto.cli;

import dingo.proto.link.KeyRing;
import dingo.runtime.shell.Addresses;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options by which every daemon and client is keyed. */
public final class KeyOptions {

    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            description = "Encrypt and authenticate everything with a key from 'merger keygen'.")
    private @Nullable Path keyFile;

    @Option(names = "--insecure", description = "Allow addresses other than loopback with no key.")
    private boolean insecure;

    public boolean isInsecure() {
        return insecure;
    }

    /** Checks an address to which something goes unencrypted even with a key. */
    public void allowPlainText(CommandSpec command, String option, InetSocketAddress address) {
        if (insecure || address.getAddress().isLoopbackAddress()) return;
        throw new ParameterException(
                command.commandLine(),
                option + " is not encrypted, so " + Addresses.format(address) + " needs --insecure");
    }

    /** The keys, after checking that none of the addresses that will be used needs one that is missing. */
    public KeyRing keysFor(CommandSpec command, List<InetSocketAddress> addresses) {
        if (keyFile != null) return KeyFile.follow(keyFile);
        for (InetSocketAddress address : addresses) {
            if (insecure || address.getAddress().isLoopbackAddress()) continue;
            throw new ParameterException(
                    command.commandLine(),
                    Addresses.format(address) + " is not loopback, so it needs --key-file (or --insecure)");
        }
        return KeyRing.NONE;
    }
}
