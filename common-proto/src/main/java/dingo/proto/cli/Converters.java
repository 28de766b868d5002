package dingo.proto.cli;

import dingo.proto.filter.Filter;
import dingo.proto.stream.Zones;
import dingo.runtime.cli.Cli;
import picocli.CommandLine.ITypeConverter;

/** Reads the flags that select part of the merged stream. */
public final class Converters {
    private Converters() {}

    /** For {@code --filter}. */
    public static final class ToFilter implements ITypeConverter<Filter> {
        @Override
        public Filter convert(String text) throws Exception {
            return Cli.converter(Filter::parse).convert(text);
        }
    }

    /** For {@code --zones}. */
    public static final class ToZones implements ITypeConverter<Zones> {
        @Override
        public Zones convert(String text) throws Exception {
            return Cli.converter(Zones::parse).convert(text);
        }
    }
}
