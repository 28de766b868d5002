package dingo.sniffer.driver;

import dingo.sniffer.core.Trouble;
import java.util.ArrayList;
import java.util.List;

/** The commands that put a radio back as it was found. */
public final class Undo {
    private final List<List<String>> commands = new ArrayList<>();

    synchronized void add(List<String> command) {
        commands.add(0, command);
    }

    /** In the order in which to run them: the last change first. */
    public synchronized List<List<String>> commands() {
        return List.copyOf(commands);
    }

    /** Runs each command once, even on an interrupted thread or after a failure, and returns what went wrong. */
    public synchronized List<String> run(Commands machine) {
        var problems = new ArrayList<String>();
        boolean interrupted = Thread.interrupted();
        for (List<String> command : commands) {
            try {
                Commands.Result result = machine.run(command);
                if (!result.ok()) problems.add(Errors.quote(command, result));
            } catch (Trouble e) {
                problems.add(String.valueOf(e.getMessage()));
            } catch (InterruptedException e) {
                interrupted = true;
                problems.add("'" + String.join(" ", command) + "' was interrupted");
            }
        }
        commands.clear();
        if (interrupted) Thread.currentThread().interrupt();
        return problems;
    }
}
