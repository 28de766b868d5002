package dingo.controller.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Fetches the survey behind a running controller's latest plan. */
@Command(
        name = "survey",
        description = "Prints the survey behind a running controller's latest plan, for 'plan' to repeat.",
        sortOptions = false,
        footer = {"%nExample:", "  amcontroller survey > survey.json && amcontroller plan survey.json"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SurveyCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Option(names = "--zone", paramLabel = "NAME", description = "Needed if there are several.")
    private String zone = "";

    @Mixin
    private ApiClient api;

    @Override
    public void run() {
        Subcommands.refuseDaemonOptions(command);
        Subcommands.print(command, api.get("survey?zone=" + ApiClient.escaped(zone)));
    }
}
