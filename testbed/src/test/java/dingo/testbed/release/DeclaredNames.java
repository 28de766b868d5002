package dingo.testbed.release;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Lists what classes and commands declare, in the form of the pinned lists. */
final class DeclaredNames {
    private DeclaredNames() {}

    /** What a caller may compile against: the public members and supertypes of a public class and those in it. */
    static Set<String> ofClass(Class<?> type) {
        var names = new TreeSet<String>();
        if (!Modifier.isPublic(type.getModifiers())) return names;
        String name = type.getName();
        names.add((type.isInterface() ? "interface " : "class ") + name);
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(supertype -> supertype != Object.class)
                .map(Type::getTypeName)
                .forEach(supertype -> names.add(name + " is a " + supertype));
        for (Constructor<?> constructor : type.getConstructors()) names.add(constructor.toGenericString());
        for (Field field : type.getFields()) names.add(field.toGenericString());
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass() != type || method.isSynthetic()) continue;
            names.add(method.toGenericString().replaceAll("\\b(final|synchronized) ", ""));
        }
        for (Class<?> nested : type.getDeclaredClasses()) names.addAll(ofClass(nested));
        return names;
    }

    /** A command and those under it, each with its flags, whether they take a value, and its arguments. */
    static Set<String> ofCommand(CommandLine command) {
        var names = new TreeSet<String>();
        String name = command.getCommandSpec().qualifiedName();
        names.add(name);
        for (OptionSpec option : command.getCommandSpec().options()) {
            for (String flag : option.names()) {
                if (option.arity().min() == 0) names.add(name + " " + flag);
                if (option.arity().max() > 0) names.add(name + " " + flag + " VALUE");
                if (option.isMultiValue()) names.add(name + " " + flag + " is repeatable");
            }
        }
        for (PositionalParamSpec argument : command.getCommandSpec().positionalParameters()) {
            String place = name + " argument " + (argument.index().min() + 1);
            names.add(place);
            if (argument.isMultiValue()) names.add(place + " is repeatable");
            if (argument.arity().min() == 0) names.add(place + " is optional");
        }
        command.getSubcommands().values().forEach(subcommand -> names.addAll(ofCommand(subcommand)));
        return names;
    }
}
