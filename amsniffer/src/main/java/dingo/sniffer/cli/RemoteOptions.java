package dingo.sniffer.cli;

import dingo.sniffer.device.Device;
import dingo.sniffer.device.driver.DriverSettings;
import dingo.sniffer.device.local.LocalDevice;
import dingo.sniffer.device.remote.RemoteDevice;
import dingo.sniffer.device.remote.SshTarget;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put the interface on another machine. */
final class RemoteOptions {
    @Option(
            names = "--remote",
            paramLabel = "USER@HOST",
            description = "The interface is on this monitor, which is driven over SSH.")
    private @Nullable String destination;

    @Option(
            names = "--ssh-option",
            paramLabel = "OPTION",
            description = "A setting or flag for ssh, such as Port=2222 or '-F FILE'. May be repeated.")
    private List<String> sshOptions = new ArrayList<>();

    boolean areGiven() {
        return destination != null || !sshOptions.isEmpty();
    }

    /** @throws IllegalArgumentException if ssh cannot be given the options */
    Device device(String name, DriverSettings driver) {
        if (destination != null) return new RemoteDevice(new SshTarget(destination, sshOptions), name, driver);
        if (!sshOptions.isEmpty()) throw new IllegalArgumentException("--ssh-option needs --remote");
        return new LocalDevice(name, driver);
    }
}
