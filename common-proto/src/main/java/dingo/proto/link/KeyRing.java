package dingo.proto.link;

import dingo.error.Failure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The keys in a key file. A client uses the first; a server accepts each, and answers in the one that was used. Any
 * thread may replace them, and links follow without a break.
 */
public final class KeyRing {
    public static final KeyRing NONE = new KeyRing(List.of());

    private volatile List<Key> keys;

    public KeyRing(List<Key> keys) {
        this.keys = List.copyOf(keys);
    }

    public List<Key> keys() {
        return keys;
    }

    /** Returns whether anything changed. A ring with keys never becomes one without, nor the reverse. */
    public boolean replaceWith(KeyRing other) {
        if (isEmpty() || other.isEmpty()) throw new IllegalArgumentException("encryption cannot be turned on or off");
        boolean changed = !ids().equals(other.ids());
        if (changed) keys = other.keys;
        return changed;
    }

    private List<Integer> ids() {
        return keys.stream().map(Key::id).toList();
    }

    public static KeyRing of(Key... keys) {
        return new KeyRing(List.of(keys));
    }

    /** One key a line; blank lines and comments after {@code #} are skipped. No error quotes the file. */
    public static KeyRing parse(String text, String source) {
        var keys = new ArrayList<Key>();
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replaceFirst("#.*", "").replaceAll("[\\h\\p{Cf}\"']", "");
            if (line.isEmpty()) continue;
            String problem = source + " line " + (i + 1) + " is not a key; make one with 'merger keygen'";
            keys.add(Key.parse(line).orElseThrow(() -> new Failure(problem)));
        }
        if (keys.isEmpty()) throw new Failure(source + " holds no key; make one with 'merger keygen'");
        return new KeyRing(keys);
    }

    public boolean isEmpty() {
        return keys.isEmpty();
    }

    @Nullable
    Key first() {
        return isEmpty() ? null : keys.get(0);
    }

    @Nullable
    Key find(int id) {
        for (Key key : keys) {
            if (key.id() == id) return key;
        }
        return null;
    }
}
