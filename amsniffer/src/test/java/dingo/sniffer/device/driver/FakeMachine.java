package dingo.sniffer.device.driver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Answers commands from a table. Any other look-up fails, and any other change succeeds and is noted. */
final class FakeMachine implements CommandRunner {
    final List<String> changes = new ArrayList<>();
    private final Map<String, Result> answers = new HashMap<>();

    FakeMachine says(String command, String output) {
        return fails(command, 0, output);
    }

    FakeMachine fails(String command, int exitCode, String output) {
        answers.put(command, new Result(exitCode, output));
        return this;
    }

    FakeMachine has(String device, boolean up) {
        return says("cat /sys/class/net/" + device + "/flags", up ? "0x1003\n" : "0x1002\n");
    }

    @Override
    public Result run(List<String> command) {
        String line = String.join(" ", command);
        Result answer = answers.get(line);
        if (answer != null) return answer;
        if (List.of("cat", "ls", "pidof").contains(command.get(0))) return new Result(1, "");
        changes.add(line);
        return new Result(0, "");
    }
}
