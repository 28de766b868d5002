package dingo.sniffer.device.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The commands of {@code iw}, and its output. */
final class Iw {
    private static final Pattern FREQUENCY = Pattern.compile("(?m)^\\s*\\* (\\d{4})(?:\\.0)? MHz \\[\\d+\\](.*)$");
    private static final Pattern RADIO = Pattern.compile("(?m)^(?=phy#)");
    private static final Pattern DEVICE = Pattern.compile("(?m)^\\t(?=\\S)");
    private static final Pattern NAME = Pattern.compile("\\AInterface (\\S+)");
    private static final Pattern TYPE = Pattern.compile("(?m)^\\s+type (.+)$");
    private static final Pattern CHANNEL = Pattern.compile(
            "(?m)^\\s+channel \\d+ \\((\\d{4}) MHz\\), width: (20|40|80|160|320) MHz( \\(no HT\\))?, center1: (\\d{4})");

    private Iw() {}

    record Interface(String name, String type, @Nullable ChannelSpan span) {
        boolean isMonitor() {
            return type.equals("monitor");
        }
    }

    /** From {@code iw phy PHY info}: the channels on 2.4, 5 and 6 GHz that are not disabled. */
    static List<Integer> channels(String output) {
        return FREQUENCY
                .matcher(output)
                .results()
                .filter(line -> !line.group(2).contains("disabled"))
                .map(line -> Integer.valueOf(line.group(1)))
                .filter(ChannelSpan::isWifi)
                .distinct()
                .sorted()
                .toList();
    }

    /** From {@code iw phy PHY info}: the widest that the capabilities of any band allow. */
    static int widestMhz(String output) {
        if (output.contains("320MHz in 6GHz")) return 320;
        if (output.contains("Supported Channel Width: 160") || output.contains("HE160/")) return 160;
        if (output.contains("VHT Capabilities") || output.contains("HE40/HE80/")) return 80;
        return output.contains("HT20/HT40") ? 40 : 20;
    }

    /** From {@code iw dev}: all the interfaces of the radio that has this one. */
    static List<Interface> sharingRadioWith(String device, String output) {
        for (String radio : RADIO.split(output, 0)) {
            var interfaces = new ArrayList<Interface>();
            for (String text : DEVICE.split(radio, 0)) {
                Matcher name = NAME.matcher(text);
                Matcher type = TYPE.matcher(text);
                if (!name.find() || !type.find()) continue;
                ChannelSpan span = CHANNEL.matcher(text)
                        .results()
                        .map(Iw::span)
                        .findFirst()
                        .orElse(null);
                interfaces.add(new Interface(name.group(1), type.group(1).strip(), span));
            }
            if (interfaces.stream().anyMatch(each -> each.name().equals(device))) return interfaces;
        }
        return List.of();
    }

    static List<String> tune(String device, ChannelSpan span) {
        var command = new ArrayList<>(List.of("iw", "dev", device, "set", "freq", Integer.toString(span.mhz())));
        if (span.widthMhz() > 40) {
            command.add(Integer.toString(span.widthMhz()));
            command.add(Integer.toString(span.centreMhz()));
        } else if (span.widthMhz() == 40) {
            command.add(span.centreMhz() > span.mhz() ? "HT40+" : "HT40-");
        } else if (span.ht()) {
            command.add("HT20");
        }
        return command;
    }

    /** @param type as {@code iw dev} shows it, which is not always how it is set */
    static List<String> setType(String device, String type) {
        String word = switch (type) {
            case "AP" -> "__ap";
            case "IBSS" -> "ibss";
            case "WDS" -> "wds";
            case "mesh point" -> "mp";
            case "P2P-client" -> "__p2pcl";
            case "P2P-GO" -> "__p2pgo";
            case "outside context of a BSS" -> "ocb";
            default -> type;
        };
        return List.of("iw", "dev", device, "set", "type", word);
    }

    private static ChannelSpan span(MatchResult line) {
        return new ChannelSpan(
                Integer.parseInt(line.group(1)),
                Integer.parseInt(line.group(2)),
                Integer.parseInt(line.group(4)),
                line.group(3) == null);
    }
}
