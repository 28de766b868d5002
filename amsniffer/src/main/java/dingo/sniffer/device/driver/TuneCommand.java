package dingo.sniffer.device.driver;

import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.wifi.channel.Channels;
import dingo.wifi.channel.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tunes with the user's own command. No shell sees it. */
record TuneCommand(NetDevice netDevice, List<Integer> channels, List<String> template) implements MonitorInterface {
    private static final Pattern FIELD = Pattern.compile("\\{(\\w+)\\}");
    private static final List<String> FIELDS = List.of("{mhz}", "{width}", "{center}", "{channel}", "{interface}");

    static List<String> split(String line) {
        var words = new ArrayList<String>();
        StringBuilder word = null;
        char quote = 0;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (quote == 0 && Character.isWhitespace(c)) {
                if (word != null) words.add(word.toString());
                word = null;
                continue;
            }
            if (word == null) word = new StringBuilder();
            if (quote == 0 && (c == '\'' || c == '"')) {
                quote = c;
            } else if (c == quote) {
                quote = 0;
            } else {
                word.append(c);
            }
        }
        if (quote != 0) throw new IllegalArgumentException("--tune-command has a quote that is not closed");
        if (word != null) words.add(word.toString());
        check(words);
        return words;
    }

    static boolean takesWidth(List<String> template) {
        return template.stream().anyMatch(word -> word.contains("{width}"));
    }

    static void check(List<String> template) {
        List<String> fields = FIELD.matcher(String.join(" ", template))
                .results()
                .map(field -> field.group())
                .toList();
        for (String field : fields) {
            if (!FIELDS.contains(field)) {
                throw new IllegalArgumentException(
                        "--tune-command knows no " + field + "; use " + String.join(", ", FIELDS));
            }
        }
        if (!fields.contains("{mhz}") && !fields.contains("{channel}")) {
            throw new IllegalArgumentException("--tune-command needs {mhz} or {channel} in it");
        }
    }

    @Override
    public String name() {
        return template.get(0);
    }

    @Override
    public String captureInterface() {
        return netDevice.name();
    }

    @Override
    public int widestMhz() {
        return takesWidth(template) ? Tuning.WIDEST_MHZ : Tuning.NARROW_MHZ;
    }

    @Override
    public void tune(Tuning tuning) throws RadioException, InterruptedException {
        List<String> command = template.stream().map(word -> fill(word, tuning)).toList();
        CommandRunner.Result result = netDevice.machine().run(command);
        if (result.ok()) return;
        RadioException error = DriverErrors.of(netDevice.name(), command, result);
        if (error.fault() != RadioFault.FAILED && error.fault() != RadioFault.UNSUPPORTED) throw error;
        throw new RadioException(RadioFault.CHANNEL_REFUSED, DriverErrors.quote(command, result) + "; try it by hand");
    }

    private String fill(String word, Tuning tuning) {
        return FIELD.matcher(word).replaceAll(field -> switch (field.group(1)) {
            case "mhz" -> Integer.toString(tuning.mhz());
            case "width" -> Integer.toString(tuning.widthMhz());
            case "center" -> Integer.toString(tuning.centerMhz());
            case "channel" -> number(tuning.mhz());
            default -> Matcher.quoteReplacement(netDevice.name());
        });
    }

    private static String number(int mhz) {
        return Channels.name(mhz).replace("6g:", "");
    }
}
