package dingo.controller.history.shell;

import dingo.controller.diagnosis.DiagnosisListener;
import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.MetricSample;
import dingo.controller.history.HistoryReader;
import dingo.error.Failure;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes rows from the core without making it wait, and writes them once a second on a thread of its own. */
public final class HistoryStore implements DiagnosisListener, AutoCloseable {
    static final int MAX_WAITING_FINDINGS = 16_384;
    static final int MAX_WAITING_SAMPLES = 65_536;

    private static final long MAX_FILE_BYTES = 1L << 30;
    private static final long MAX_MEMORY_BYTES = 32L << 20;
    /** On a disk that is nearly full, writes fail and succeed by turns. That is one fault, not many. */
    private static final int WRITES_TO_RECOVER = 12;

    private static final Logger LOG = LoggerFactory.getLogger(HistoryStore.class);

    private final Database database;
    private final long retentionUs;
    private final long maxBytes;
    private final LongSupplier wallUs;
    private final Consumer<String> warnings;
    private final Counters<HistoryCounter> counters = new Counters<>(HistoryCounter.class);
    /** By id, so that a finding that grows while it waits takes one place. */
    private final Map<String, Finding> findings = new ConcurrentHashMap<>();

    private final BlockingQueue<MetricSample> samples = new ArrayBlockingQueue<>(MAX_WAITING_SAMPLES);
    private final ScheduledExecutorService writer =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("history", true));
    private @Nullable FileChannel lock;
    private int writesUntilRecovered;

    HistoryStore(Database database, Duration retention, long maxBytes, LongSupplier wallUs, Consumer<String> warnings) {
        this.database = database;
        this.retentionUs = Micros.of(retention);
        this.maxBytes = maxBytes;
        this.wallUs = wallUs;
        this.warnings = warnings;
    }

    /** With no file, the history lasts as long as the process. */
    @SuppressWarnings("FutureReturnValueIgnored") // flush reports its own failures.
    public static HistoryStore start(@Nullable Path file, Duration retention, LongSupplier wallUs) {
        FileChannel lock = file == null ? null : lock(file);
        try {
            var history = new HistoryStore(
                    Database.open(file, false, Schema.STEPS),
                    retention,
                    file == null ? MAX_MEMORY_BYTES : MAX_FILE_BYTES,
                    wallUs,
                    LOG::warn);
            history.lock = lock;
            history.writer.scheduleWithFixedDelay(history::flush, 1, 1, TimeUnit.SECONDS);
            return history;
        } catch (Failure e) {
            unlock(lock);
            throw e;
        }
    }

    /** A second controller would end the first one's findings. A lock on the database itself would undo SQLite's. */
    private static FileChannel lock(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) throw Schema.notOurs(file.toString());
        try {
            Path real = Files.exists(file) ? file.toRealPath() : file;
            var channel =
                    FileChannel.open(Path.of(real + "-lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() != null) return channel;
            channel.close();
            throw new Failure(file + " is in use by another controller");
        } catch (IOException e) {
            throw new Failure("cannot open " + file, e);
        }
    }

    private static void unlock(@Nullable FileChannel lock) {
        try {
            if (lock != null) lock.close();
        } catch (IOException e) {
            LOG.debug("The database stays locked until this process ends", e);
        }
    }

    public HistoryReader reader() {
        return database;
    }

    public Counters<HistoryCounter> counters() {
        return counters;
    }

    @Override
    public void found(Finding finding) {
        if (findings.size() < MAX_WAITING_FINDINGS || findings.containsKey(finding.id())) {
            findings.put(finding.id(), finding);
        } else {
            counters.increment(HistoryCounter.FINDINGS_DROPPED_QUEUE_FULL);
        }
    }

    @Override
    public void measured(MetricSample sample) {
        if (!samples.offer(sample)) counters.increment(HistoryCounter.READINGS_DROPPED_QUEUE_FULL);
    }

    synchronized void flush() {
        List<Finding> found = List.copyOf(findings.values());
        var measured = new ArrayList<MetricSample>();
        samples.drainTo(measured);
        try {
            prune();
            if (found.isEmpty() && measured.isEmpty()) return;
            database.write(found, measured);
        } catch (SQLException | RuntimeException e) {
            counters.increment(HistoryCounter.WRITES_FAILED);
            counters.add(HistoryCounter.READINGS_DROPPED_WRITE_FAILED, measured.size());
            if (writesUntilRecovered == 0) {
                warnings.accept("Cannot write to " + database.name() + ", so metrics are not kept and findings wait: "
                        + Failure.reason(e));
            }
            writesUntilRecovered = WRITES_TO_RECOVER;
            return;
        }
        for (Finding finding : found) findings.remove(finding.id(), finding);
        counters.add(HistoryCounter.FINDINGS_WRITTEN, found.size());
        counters.add(HistoryCounter.READINGS_WRITTEN, measured.size());
        if (writesUntilRecovered > 0 && --writesUntilRecovered == 0) LOG.info("Writing to {} again", database.name());
    }

    /** In small steps, between which a query can have its turn. */
    private void prune() throws SQLException {
        long oldestUs = wallUs.getAsLong() - retentionUs;
        int rows;
        do {
            int old = database.deleteBefore(oldestUs);
            rows = old > 0 ? old : database.deleteBeyond(maxBytes);
            counters.add(old > 0 ? HistoryCounter.ROWS_DELETED_TOO_OLD : HistoryCounter.ROWS_DELETED_FOR_SPACE, rows);
        } while (rows > 0 && !writer.isShutdown());
    }

    /** Writes what is waiting, and ends the findings that are still open. */
    @Override
    public void close() {
        writer.shutdown();
        synchronized (this) {
            flush();
            try {
                // Out of WAL mode the database is one file, which can be copied, and read without the right to write.
                database.run("UPDATE findings SET ongoing = 0 WHERE ongoing; PRAGMA journal_mode = DELETE");
            } catch (SQLException e) {
                LOG.debug("The next start will tidy the database", e);
            }
            database.close();
        }
        unlock(lock);
    }
}
