package dingo.testbed.experiment;

import dingo.runtime.core.Micros;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * How large the experiments are, and where their seeds run.
 *
 * @param seeds null for each experiment's own number
 * @param minutes of air that are measured; null for each experiment's own span
 * @param full whether experiments from a paper last as long as the paper's did
 * @param progress is called on the executor's threads
 */
public record Trials(
        @Nullable Integer seeds, @Nullable Double minutes, boolean full, Executor executor, Consumer<String> progress) {
    long spanUs(double usualMinutes) {
        return Math.round(60 * Objects.requireNonNullElse(minutes, usualMinutes)) * Micros.SECOND;
    }

    /** Runs a trial for each of the seeds 1, 2 and so on, and returns the results in that order. */
    <T> List<T> run(String name, int usualSeeds, LongFunction<T> trial) {
        int count = Objects.requireNonNullElse(seeds, usualSeeds);
        List<CompletableFuture<T>> running = LongStream.rangeClosed(1, count)
                .mapToObj(seed -> CompletableFuture.supplyAsync(
                        () -> {
                            progress.accept(name + ": seed " + seed + " of " + count);
                            return trial.apply(seed);
                        },
                        executor))
                .toList();
        return running.stream().map(CompletableFuture::join).toList();
    }
}
