package dingo.proto.events;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table of bounded size, which makes room by forgetting the entry that was used longest ago. */
final class RecentTable<K, V> {
    private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;
    private long forgotten;

    RecentTable(int capacity) {
        this.capacity = capacity;
    }

    @Nullable
    V get(K key) {
        return entries.get(key);
    }

    V getOrAdd(K key, Supplier<V> fresh) {
        V value = entries.get(key);
        if (value != null) return value;
        if (entries.size() == capacity) {
            entries.remove(entries.keySet().iterator().next());
            forgotten++;
        }
        value = fresh.get();
        entries.put(key, value);
        return value;
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** A view, through which entries may be removed. */
    Collection<V> values() {
        return entries.values();
    }

    /** How many entries have had to make room. */
    long forgotten() {
        return forgotten;
    }
}
