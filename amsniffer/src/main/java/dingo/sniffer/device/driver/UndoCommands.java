package dingo.sniffer.device.driver;

import dingo.sniffer.health.RadioException;
import java.util.ArrayList;
import java.util.List;

/** The commands that put a radio back as it was found. */
public final class UndoCommands {
    private final List<List<String>> commands = new ArrayList<>();

    synchronized void add(List<String> command) {
        commands.add(0, command);
    }

    /** In the order in which to run them: the last change first. */
    public synchronized List<List<String>> commands() {
        return List.copyOf(commands);
    }

    /** Runs each command once, even after a failure, and returns what went wrong. It uses up an interrupt. */
    public synchronized List<String> run(CommandRunner machine) {
        var problems = new ArrayList<String>();
        for (List<String> command : commands) {
            try {
                CommandRunner.Result result = runThroughInterrupt(machine, command);
                if (!result.ok()) problems.add(DriverErrors.quote(command, result));
            } catch (RadioException e) {
                problems.add(String.valueOf(e.getMessage()));
            } catch (InterruptedException e) {
                problems.add("'" + String.join(" ", command) + "' was interrupted");
            }
        }
        commands.clear();
        return problems;
    }

    /** An interrupt asks us to stop, and stopping is when the radio must be put back. */
    private static CommandRunner.Result runThroughInterrupt(CommandRunner machine, List<String> command)
            throws RadioException, InterruptedException {
        try {
            return machine.run(command);
        } catch (InterruptedException e) {
            return machine.run(command);
        }
    }
}
