package dingo.sniffer.device.remote;

import dingo.runtime.text.Text;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Where a monitor is, how the system's ssh reaches it, and what ssh's complaints mean. */
public final class SshTarget {
    private static final Pattern SETTING = Pattern.compile("[A-Za-z][A-Za-z0-9]*[= ].+");
    private static final Pattern FLAG = Pattern.compile("(-[A-Za-z0-9]) *(.*)");
    private static final List<String> DEFAULTS = List.of(
            "ConnectTimeout=15",
            "ServerAliveInterval=5",
            "ServerAliveCountMax=4",
            "ControlMaster=no",
            "ClearAllForwardings=yes",
            "ForwardAgent=no",
            "ForwardX11=no");

    private final String destination;
    private final List<String> flags = new ArrayList<>();

    /**
     * @param options each a setting such as {@code Port=2222}, or a flag with its value such as {@code -F FILE}
     * @throws IllegalArgumentException if ssh would misread the destination or an option
     */
    public SshTarget(String destination, List<String> options) {
        // ssh may hand the user and the host to a shell, in a ProxyCommand.
        if (!destination.matches("[\\w\\[:][\\w.@:%/\\[\\]+-]*") || destination.contains("@-")) {
            throw new IllegalArgumentException("--remote takes USER@HOST, not '" + Text.printable(destination) + "'");
        }
        this.destination = destination;
        for (String option : options) {
            Matcher flag = FLAG.matcher(option);
            if (SETTING.matcher(option).matches()) {
                flags.addAll(List.of("-o", option));
            } else if (flag.matches()) {
                flags.add(flag.group(1) + flag.group(2));
            } else {
                throw new IllegalArgumentException("--ssh-option takes a setting such as Port=2222 or a flag such as"
                        + " '-F FILE', not '" + Text.printable(option) + "'");
            }
        }
    }

    /** Of two values for a setting ssh takes the first, so the user's come before the defaults. */
    List<String> command(String remoteCommand) {
        var command = new ArrayList<>(List.of("ssh", "-o", "BatchMode=yes"));
        command.addAll(flags);
        for (String setting : DEFAULTS) command.addAll(List.of("-o", setting));
        command.addAll(List.of("-T", "--", destination, remoteCommand));
        return command;
    }

    /** Why ssh ended before the agent was ready. */
    RadioException refusal(StderrTail stderr) {
        String said = stderr.lastLine();
        String byHand = "'ssh " + destination + "'";
        if (stderr.says("HOST IDENTIFICATION HAS CHANGED")) {
            return unreachable("the host key of " + destination + " has changed; if the monitor was reinstalled,"
                    + " remove the old key with 'ssh-keygen -R', then run " + byHand);
        }
        if (said.contains("Host key verification failed")) {
            return unreachable("the host key of " + destination + " is not known; run " + byHand
                    + " once as this user, and check the fingerprint");
        }
        if (said.contains("Permission denied (") || stderr.says("Too many authentication failures")) {
            return unreachable(destination + " refuses the login; add this user's public key to its authorized_keys"
                    + " (on OpenWrt in /etc/dropbear), or name one with --ssh-option IdentityFile=FILE");
        }
        if (said.contains("Unable to negotiate")) {
            return unreachable(destination + " offers only old ciphers or keys (" + said
                    + "); allow one with --ssh-option, such as HostKeyAlgorithms=+ssh-rsa");
        }
        return unreachable("cannot reach " + destination + " (" + (said.isEmpty() ? "no answer" : said)
                + "); check that it is up, and try " + byHand);
    }

    RadioException lost(String how) {
        return unreachable("lost the connection to " + destination + " (" + how + "); check its power and its network");
    }

    @Override
    public String toString() {
        return destination;
    }

    /** One line that a POSIX shell reads back as exactly these words, given a line break in {@code $nl}. */
    static String quote(List<String> words) {
        return words.stream()
                .map(word -> quote(word).replace("\n", "'\"$nl\"'"))
                .collect(Collectors.joining(" "));
    }

    static String quote(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    private static RadioException unreachable(String causeAndAdvice) {
        return new RadioException(RadioFault.UNREACHABLE, causeAndAdvice);
    }
}
