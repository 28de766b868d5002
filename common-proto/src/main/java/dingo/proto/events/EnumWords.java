package dingo.proto.events;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;

/** Constants as the wire spells them, such as {@code sae-confirm}. A later release may send words that this one lacks. */
public final class EnumWords {
    private EnumWords() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> Optional<E> parse(Class<E> type, String word) {
        return EnumSet.allOf(type).stream()
                .filter(each -> of(each).equals(word))
                .findFirst();
    }
}
