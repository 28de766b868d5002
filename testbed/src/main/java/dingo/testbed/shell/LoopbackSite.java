package dingo.testbed.shell;

import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.stream.Subscription;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.EventLoop;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Real programs on loopback, with a folder and a key of their own. Every drill, benchmark and system test starts its
 * processes here. Closing the site ends them all and removes the folder, and so does the end of this JVM.
 *
 * <p>An argument may be any object. An address is written as HOST:PORT, and an array or a list stands for its elements.
 */
public final class LoopbackSite implements Closeable {
    public static final InetSocketAddress ANY_PORT = Addresses.parse("127.0.0.1:0");

    private final TempFolder folder = TempFolder.create("dingo-site");
    private final Key key = Key.generate(Key.Role.FULL, new SecureRandom());
    private final Path keyFile = Files.writeString(folder.path().resolve("site.key"), key.spelling());
    private final Deque<Runnable> closersNewestFirst = new ArrayDeque<>(List.of(folder::close));
    private String javaOptions = "";

    public LoopbackSite() throws IOException {}

    public Path folder() {
        return folder.path();
    }

    /** For a program's {@code --key-file}. A program that is not given it runs without a key. */
    public Path keyFile() {
        return keyFile;
    }

    /** What {@link #keyFile} holds. */
    public KeyRing keys() {
        return KeyRing.of(key);
    }

    /** Applies to the launchers that start from now on. The user's own {@code DINGO_JAVA_OPTS} override it. */
    public void limitHeap(int megabytes) {
        javaOptions = "-Xmx" + megabytes + "m";
    }

    /** A merger on free ports. */
    public ChildProcess startMerger(Object... flags) throws IOException {
        return start("merger", "--listen", ANY_PORT, "--http", ANY_PORT, flags);
    }

    /** A controller on free ports. */
    public ChildProcess startController(InetSocketAddress merger, Object... flags) throws IOException {
        return start("amcontroller", "--merger", merger, "--listen", ANY_PORT, "--http", ANY_PORT, flags);
    }

    /** A sniffer that reads a capture. The file {@code -} is its {@link ChildProcess#input}. */
    public ChildProcess startReplay(String id, InetSocketAddress merger, Object file, Object... flags)
            throws IOException {
        return start("amsniffer", "--id", id, "--merger", merger, "--read", file, flags);
    }

    /** A {@code merger subscribe} that prints JSON lines. Returns once it has subscribed. */
    public ChildProcess startSubscriber(InetSocketAddress merger, Object... flags)
            throws IOException, InterruptedException {
        ChildProcess subscriber = start("merger", "subscribe", merger, "--json", flags);
        subscriber.awaitLog("Subscribed");
        return subscriber;
    }

    /** A launcher in the checkout's scripts/. */
    public ChildProcess start(String script, Object... arguments) throws IOException {
        return startProgram(Programs.script(script), arguments);
    }

    /** A class on the testbed's class path, with a module's JVM options. */
    public ChildProcess startClass(String module, Class<?> main, Object... arguments) throws IOException {
        return startProgram(
                Programs.ofJdk("java"),
                "@" + Programs.inCheckout(module + "/src/main/jvm.options"),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName(),
                arguments);
    }

    /** Any program, by its path or by its name on the PATH. */
    public ChildProcess startProgram(Object... command) throws IOException {
        Path output = Files.createTempFile(folder(), "process", ".out");
        ChildProcess child = ChildProcess.start(words(command).toList(), javaOptions, output);
        closersNewestFirst.push(child::close);
        return child;
    }

    /** A subscriber in this JVM. */
    public BackgroundSubscriber subscribe(
            InetSocketAddress merger, KeyRing keys, String filter, Subscription.Handler handler) {
        var subscriber = new BackgroundSubscriber(merger, keys, filter, handler);
        closersNewestFirst.push(subscriber::close);
        return subscriber;
    }

    /** A thread for parts of the site that run in this JVM, such as simulated radios. */
    public EventLoop newLoop(String name) {
        var loop = new EventLoop(name);
        closersNewestFirst.push(loop::close);
        return loop;
    }

    @Override
    public void close() {
        while (!closersNewestFirst.isEmpty()) closersNewestFirst.pop().run();
    }

    private static Stream<String> words(Object argument) {
        if (argument instanceof Object[] array) return words(Arrays.asList(array));
        if (argument instanceof List<?> list) return list.stream().flatMap(LoopbackSite::words);
        if (argument instanceof InetSocketAddress address) return Stream.of(Addresses.format(address));
        return Stream.of(argument.toString());
    }
}
