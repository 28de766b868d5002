package dingo.merger.kafka.shell;

import dingo.error.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/** The threads of a daemon that talk to Kafka. One that fails ends the daemon, with the cause. */
final class KafkaThreads {
    private static final long JOIN_MS = 2000;

    /** A thread's work. It ends when it is interrupted. */
    @FunctionalInterface
    interface Job {
        void run() throws InterruptedException;
    }

    private final List<Thread> threads = new ArrayList<>();
    private final CompletableFuture<RuntimeException> fault = new CompletableFuture<>();

    Thread start(String name, Job job) {
        var thread = new Thread(() -> run(job), name);
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
        return thread;
    }

    /** Returns when a stop is asked for, and throws what a thread has failed with. */
    void awaitStop(CompletableFuture<Boolean> stop) {
        if (CompletableFuture.anyOf(stop, fault).join() instanceof RuntimeException cause) throw cause;
    }

    void stopAll() {
        threads.forEach(Thread::interrupt);
        threads.forEach(thread -> await(thread, JOIN_MS));
    }

    static void await(Thread thread, long limitMs) {
        try {
            thread.join(limitMs);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Job job) {
        try {
            job.run();
        } catch (InterruptedException | InterruptException e) {
            Thread.currentThread().interrupt();
        } catch (KafkaException | LinkageError e) {
            fault.complete(new Failure("cannot use Kafka: " + KafkaErrors.reason(e)));
        } catch (RuntimeException e) {
            fault.complete(e);
        }
    }
}
