package dingo.merger.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Sizes as people type them: {@code 500MB}, {@code 2G}, {@code 64KiB}, or a number of bytes. */
final class Sizes implements ITypeConverter<Long> {
    private static final Pattern SPELLING = Pattern.compile("(\\d{1,15}(?:\\.\\d+)?) *(?:([kmgt])(i?))?b?");

    @Override
    public Long convert(String text) {
        Matcher parts = SPELLING.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) throw new TypeConversionException("'" + text + "' is not a size, such as 500MB or 2GiB");
        int power = parts.group(2) == null ? 0 : 1 + "kmgt".indexOf(parts.group(2));
        return Math.round(
                Double.parseDouble(parts.group(1)) * Math.pow("i".equals(parts.group(3)) ? 1024 : 1000, power));
    }
}
