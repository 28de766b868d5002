package dingo.proto.stream;

import dingo.proto.link.Identity;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Some zones of a site, by name. With no names, it is all of them. */
public record Zones(Set<String> names) {
    public static final Zones ALL = new Zones(Set.of());

    /** Keeps a subscription within one control message. */
    private static final int MAX_NAMES = 128;

    public Zones {
        if (names.size() > MAX_NAMES) throw new IllegalArgumentException("name at most " + MAX_NAMES + " zones");
        names.forEach(Identity::check);
        names = Collections.unmodifiableSet(new TreeSet<>(names));
    }

    /** Reads names with commas between them. */
    public static Zones parse(String text) {
        return new Zones(Arrays.stream(text.split(",", -1)).map(String::strip).collect(Collectors.toSet()));
    }

    public boolean contains(String zone) {
        return names.isEmpty() || names.contains(zone);
    }

    @Override
    public String toString() {
        return names.isEmpty() ? "all" : String.join(",", names);
    }
}
