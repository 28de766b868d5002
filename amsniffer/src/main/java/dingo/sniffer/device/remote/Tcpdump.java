package dingo.sniffer.device.remote;

import dingo.sniffer.decode.SnapLength;
import dingo.sniffer.device.driver.CommandRunner;
import dingo.sniffer.device.driver.DriverErrors;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The tcpdumps of one session: what their version can do, how they are started, and what the first says. The first
 * sends the headers of every frame. A filter cannot choose a frame's length, so a second sends the few bodies wanted.
 */
final class Tcpdump {
    private static final Duration START = Duration.ofSeconds(30);
    /** About 3,000 cut frames. The default of 2 MiB is much for a box of 32 MB. */
    private static final String BUFFER_KIB = "512";
    /** Before 4.99.2, asking for statistics can break off a write and corrupt the stream. */
    private static final int[] SAFE_STATISTICS = {4, 99, 2};

    /** The LLC header's end, after each size of MAC header. In this filter, libpcap's {@code ether proto} finds none. */
    private static final String EAPOL = IntStream.of(24, 26, 28, 30, 32, 36)
            .mapToObj(size -> "wlan[" + (size + 4) + ":4] = 0x888e")
            .collect(Collectors.joining(" or "));

    /** The frames whose bodies {@code FrameBody} keeps: block ACKs, extension frames, and unencrypted management and EAPOL. */
    static final String KEPT_BODIES =
            "wlan[0] = 0x94 or wlan[0] & 0x0c = 0x0c or (wlan[1] & 0x40 = 0 and (type mgt or " + EAPOL + "))";

    private static final Pattern VERSION = Pattern.compile("tcpdump version (\\d{1,4})\\.(\\d{1,4})(?:\\.(\\d{1,4}))?");
    private static final Pattern LISTENING = Pattern.compile("listening on .*link-type (\\w+)");
    private static final Pattern DROPS = Pattern.compile("(\\d{1,10}) packets? dropped by kernel");

    private final AtomicLong newDrops = new AtomicLong();
    private volatile CompletableFuture<String> listening = new CompletableFuture<>();
    private volatile String help = "";
    /** Owned by the thread that calls {@link #heard}. */
    private int drops;

    void requireOn(SshSession session) throws RadioException, InterruptedException {
        CommandRunner.Result result = session.run(List.of("tcpdump", "-h"));
        if (result.exitCode() == CommandRunner.NOT_FOUND) {
            throw new RadioException(
                    RadioFault.MISSING_SOFTWARE, "cannot run tcpdump; on OpenWrt, install tcpdump-mini");
        }
        help = result.output();
    }

    /** Returns tcpdump's name for the link type, once it captures. */
    String start(SshSession session, String device, int snapBytes) throws RadioException, InterruptedException {
        restart(session, device, snapBytes);
        return session.await(
                listening,
                START,
                () -> new RadioException(
                        RadioFault.FAILED, "tcpdump does not start on " + device + "; try it by hand"));
    }

    /** Does not wait, so the thread that reads the frames may call it. */
    void restart(SshSession session, String device, int snapBytes) {
        var arguments = new ArrayList<>(List.of("-i", device, "-s", Integer.toString(snapBytes), "-U", "-w", "-"));
        var bodies = new ArrayList<String>();
        if (sendsBodies()) {
            List<String> prompt = List.of("--immediate-mode", "-B", BUFFER_KIB);
            arguments.addAll(prompt);
            bodies.addAll(List.of("-i", device, "-s", Integer.toString(SnapLength.WHOLE_BYTES), "-U", "-w", "-"));
            bodies.addAll(prompt);
            bodies.add("greater " + (snapBytes + 1) + " and (" + KEPT_BODIES + ")");
        }
        var started = new CompletableFuture<String>();
        listening = started;
        // The signal kills a tcpdump that is not yet ready for it.
        session.capture(
                arguments, bodies, () -> started.isDone() && givesStatistics(help), said -> explain(device, said));
    }

    /** An older tcpdump holds its output back for up to a second, which is too long for other frames to wait. */
    boolean sendsBodies() {
        return help.contains("--immediate-mode");
    }

    void heard(String line) {
        Matcher link = LISTENING.matcher(line);
        if (link.find()) {
            drops = 0;
            listening.complete(link.group(1));
        }
        Matcher count = DROPS.matcher(line);
        if (count.find()) {
            // The count has 32 bits and wraps.
            int total = (int) Long.parseLong(count.group(1));
            newDrops.addAndGet(Integer.toUnsignedLong(total - drops));
            drops = total;
        }
    }

    long newKernelDrops() {
        return newDrops.getAndSet(0);
    }

    static boolean givesStatistics(String help) {
        Matcher found = VERSION.matcher(help);
        if (!found.find()) return false;
        int[] version = IntStream.rangeClosed(1, 3)
                .map(part -> found.group(part) == null ? 0 : Integer.parseInt(found.group(part)))
                .toArray();
        return Arrays.compare(version, SAFE_STATISTICS) >= 0;
    }

    private static RadioException explain(String device, StderrTail said) {
        String lastLine = said.lastLine();
        if (said.says("No such device") || said.says("disappeared")) return DriverErrors.absent(device);
        if (said.says("permission") || said.says("not permitted")) return DriverErrors.noPermission(device);
        boolean gaveReason = !lastLine.isEmpty() && !lastLine.contains("listening on");
        return new RadioException(
                RadioFault.FAILED,
                "tcpdump on " + device + " ended" + (gaveReason ? " (" + lastLine + ")" : "")
                        + "; see dmesg on the monitor, and check its free memory");
    }
}
