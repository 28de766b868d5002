package dingo.testbed.drill;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Weighs a core by the fields, array cells and collection entries that it can reach, short of the testbed. */
final class Retained {
    private Retained() {}

    static long slots(Object root) throws IllegalAccessException {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        var waiting = new ArrayDeque<Object>(List.of(root));
        long slots = 0;
        while (!waiting.isEmpty()) {
            Object next = waiting.remove();
            if (next.getClass().isArray() && !(next instanceof Object[])) slots += Array.getLength(next);
            for (Object part : partsOf(next)) {
                slots++;
                if (part != null && seen.add(part)) waiting.add(part);
            }
        }
        return slots;
    }

    private static List<@Nullable Object> partsOf(Object whole) throws IllegalAccessException {
        List<@Nullable Object> parts = new ArrayList<>();
        if (whole instanceof Object[] array) Collections.addAll(parts, array);
        if (whole instanceof Collection<?> collection) parts.addAll(collection);
        if (whole instanceof Map<?, ?> map) {
            parts.addAll(map.keySet());
            parts.addAll(map.values());
        }
        for (Class<?> type = whole.getClass(); type != null && isOpened(type); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers())) continue;
                field.setAccessible(true);
                parts.add(field.get(whole));
            }
        }
        return parts;
    }

    private static boolean isOpened(Class<?> type) {
        String name = type.getName();
        return !type.getModule().isNamed() && !name.startsWith("dingo.testbed.") && !name.startsWith("ch.qos.");
    }
}
