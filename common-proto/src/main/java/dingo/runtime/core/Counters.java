package dingo.runtime.core;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BiConsumer;

/** One count for each constant of an enum. Any thread may read or add. */
public final class Counters<E extends Enum<E>> {
    private final List<E> names;
    private final AtomicLongArray values;

    public Counters(Class<E> kind) {
        names = List.of(kind.getEnumConstants());
        values = new AtomicLongArray(names.size());
    }

    public void increment(E counter) {
        add(counter, 1);
    }

    public void add(E counter, long amount) {
        values.addAndGet(index(counter), amount);
    }

    public long get(E counter) {
        return values.get(index(counter));
    }

    /** Hands over every count, under its name in lower case, such as {@code dropped_queue_full}. */
    public void forEach(BiConsumer<String, Long> reader) {
        for (E name : names) reader.accept(name.name().toLowerCase(Locale.ROOT), get(name));
    }

    /** The counts that are not zero. */
    public Map<String, Long> snapshot() {
        var counts = new LinkedHashMap<String, Long>();
        forEach((name, count) -> {
            if (count != 0) counts.put(name, count);
        });
        return counts;
    }

    @SuppressWarnings("EnumOrdinal") // The position never leaves this object.
    private int index(E counter) {
        return counter.ordinal();
    }
}
