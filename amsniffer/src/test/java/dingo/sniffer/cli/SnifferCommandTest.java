package dingo.sniffer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.cli.Cli;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnifferCommandTest {
    @ParameterizedTest
    @CsvSource({
        "--zone a, either --interface DEV or --read FILE",
        "--read a --interface b, either --interface DEV or --read FILE",
        "--interface b --speed 2, --speed paces --read",
        "--interface b --width 30, --width must be",
        "--interface b --width 40 --driver iwconfig, --width needs nl80211 or iw",
        "--interface b --channels 36:80 --tune-command tune{mhz}, {width} in --tune-command",
        "--interface b --channels 6:80, cannot be 80 MHz wide",
        "--read a --width 40MHz, need --interface",
        "--interface b --driver ath, --driver",
        "--interface b --tune-command tune, needs {mhz} or {channel}",
        "--interface b --tune-command tune{freq}, knows no {freq}",
        "--read a --driver iw, need --interface",
        "check --interface b, options go after 'check'",
        "--read a --speed 0, above 0",
        "--read a --speed NaN, above 0",
        "--read a --channels 15, is not a channel",
        "--read a --strategy best, best",
        "--read a --strategy equal-count, needs --until-frames or --until-clients",
        "--read a --until-frames 5, need --strategy equal-count",
        "--read a --strategy equal-count --until-frames 0, --until-frames must be at least 1",
        "--read a --strategy equal-count --until-clients -1, --until-clients must be at least 1",
        "--read a --strategy equal-count --until-frames 5 --adaptive, no cycle time",
        "--read a --strategy equal-count --until-frames 5 --max-dwell 5ms, at least --min-dwell",
        "--read a --strategy equal-count --until-frames 5 --max-dwell 10m, at most an hour",
        "--read a --cycle 0, at least 1ms",
        "--read a --min-dwell 10m, at most an hour",
        "--read a --controller 127.0.0.1:0, port 0"
    })
    void aWrongFlagGetsOneLineThatNamesIt(String flags, String cause) {
        var errors = new StringWriter();
        int code = Cli.commandLine(new SnifferCommand())
                .setErr(new PrintWriter(errors))
                .execute(("--id am01 --merger 127.0.0.1:7400 " + flags).split(" "));
        assertThat(code).isEqualTo(2);
        assertThat(errors.toString()).contains(cause).hasLineCount(1);
    }
}
