package dingo.sniffer.device.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A monitor on loopback: real dropbear and BusyBox, with scripts in place of the radio's tools. */
final class LoopbackMonitor {
    static final String HELP = "tcpdump version 4.99.3\nUsage: tcpdump [ -B size ] [ --immediate-mode ]\n";
    private static final String TOOLS = "cat ls pidof iw ip iwconfig iwlist tcpdump";

    private final Path root;
    private final int port;
    private @Nullable Process server;

    LoopbackMonitor(Path root) throws Exception {
        this.root = root;
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        try (InputStream tool = Objects.requireNonNull(LoopbackMonitor.class.getResourceAsStream("tool.sh"))) {
            Files.copy(tool, root.resolve("tool"));
        }
        var user = new UnixSystem();
        write("passwd", "monitor:x:" + user.getUid() + ":" + user.getGid() + "::" + root + ":/bin/sh\n");
        write("group", "monitor:x:" + user.getGid() + ":\n");
        write("banner", "Permission denied to strangers\n");
        write("login", """
                export BOX="$HOME" PATH="$HOME/bin"
                echo Welcome; printf 'no line end' >&2
                echo "$SSH_ORIGINAL_COMMAND" >command
                exec sh -c "$SSH_ORIGINAL_COMMAND"
                """);
        shell("chmod 700 . tool; mkdir -m 700 bin .ssh; for t in " + TOOLS + "; do ln -s ../tool bin/$t; done;"
                + " for t in sh sleep busybox printf; do ln -s $(command -v busybox) bin/$t; done;"
                + " for k in key stranger; do ssh-keygen -q -t ed25519 -N '' -f $k; done;"
                + " install -m 600 key.pub .ssh/authorized_keys; dropbearkey -t ed25519 -f host >host.txt;"
                + " echo box $(grep ^ssh- host.txt) >known; echo box $(cat stranger.pub) >changed");
        write("help", HELP);
        write("link", "IEEE802_11_RADIO\n");
        plugIn("wlan0");
        start();
    }

    void plugIn(String device) throws IOException {
        write("device", device + "\n");
        write("mode", "managed\n");
        write("sys/class/net/" + device + "/flags", "0x1002\n");
        write("sys/class/net/" + device + "/phy80211/name", "phy0\n");
    }

    void start() throws Exception {
        var builder = inside("exec dropbear -F -E -s -P pid -r host -b banner -c '. ./login' -p 127.0.0.1:" + port)
                .redirectOutput(root.resolve("log").toFile());
        // dropbear looks for authorized_keys in the home folder that the user database names.
        builder.environment()
                .putAll(Map.of(
                        "LD_PRELOAD", "libnss_wrapper.so",
                        "NSS_WRAPPER_PASSWD", root.resolve("passwd").toString(),
                        "NSS_WRAPPER_GROUP", root.resolve("group").toString()));
        Files.deleteIfExists(root.resolve("pid"));
        server = builder.start();
        await(() -> Files.exists(root.resolve("pid")));
    }

    /** Ends the server and its connections, but not what they started. */
    void stop() throws InterruptedException {
        if (server == null) return;
        server.children().forEach(ProcessHandle::destroyForcibly);
        server.destroyForcibly().waitFor();
    }

    SshTarget ssh(String key, String knownHosts) {
        return new SshTarget(
                "monitor@127.0.0.1",
                List.of(
                        "-F /dev/null",
                        "Port=" + port,
                        "HostKeyAlias=box",
                        "IdentitiesOnly=yes",
                        "IdentityAgent=none",
                        "IdentityFile=" + root.resolve(key),
                        "UserKnownHostsFile=" + root.resolve(knownHosts)));
    }

    /** The ssh processes that this JVM has open to the box. */
    List<ProcessHandle> clients() {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("Port=" + port))
                .toList();
    }

    /** What logins have started and still runs, whoever its parent is now. */
    List<ProcessHandle> processes() {
        return ProcessHandle.allProcesses().filter(this::isOfLogin).toList();
    }

    void awaitRestored(String device) throws Exception {
        await(() -> processes().isEmpty());
        assertThat(read("mode")).isEqualTo("managed\n");
        assertThat(read("sys/class/net/" + device + "/flags")).isEqualTo("0x1002\n");
    }

    Path path(String name) {
        return root.resolve(name);
    }

    String read(String name) throws IOException {
        return Files.readString(path(name));
    }

    void write(String name, String text) throws IOException {
        Files.createDirectories(path(name).getParent());
        Files.writeString(path(name), text);
    }

    void shell(String script) throws Exception {
        Process process = inside(script).start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
    }

    static void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        while (!condition.call()) {
            assertThat(deadline - System.nanoTime()).as("time left to wait").isPositive();
            TimeUnit.MILLISECONDS.sleep(20);
        }
    }

    private ProcessBuilder inside(String script) {
        return new ProcessBuilder("sh", "-ec", "PATH=$PATH:/usr/sbin; " + script)
                .directory(root.toFile())
                .redirectErrorStream(true);
    }

    private boolean isOfLogin(ProcessHandle process) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/" + process.pid() + "/cwd"))
                            .equals(root)
                    && !process.info().command().orElse("dropbear").endsWith("dropbear");
        } catch (IOException e) {
            return false;
        }
    }
}
