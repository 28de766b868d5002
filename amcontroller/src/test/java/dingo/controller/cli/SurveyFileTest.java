package dingo.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.plan.AnnealingScheduler;
import dingo.controller.plan.Survey;
import dingo.error.Failure;
import dingo.proto.schedule.Slot;
import dingo.testing.Garbled;
import dingo.wifi.channel.Channels;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyFileTest {
    private static final Path KEPT = Path.of("src/test/resources/compatibility/1/survey.json");

    @Test
    void theSurveyOfVersion1IsReadWhole() {
        var hall = new Survey.Radio(
                "hall",
                5,
                List.of(
                        new Survey.Channel(2412, 900, 60, Map.of("02:00:00:00:00:0a", 60.0)),
                        new Survey.Channel(2437, 900, 20, Map.of())));
        var lab = new Survey.Radio("lab", 8, List.of(new Survey.Channel(2412, 1800, 75, Map.of())));
        assertThat(SurveyFile.read(SurveyFile.open(KEPT)))
                .isEqualTo(new Survey(
                        1000,
                        20,
                        List.of(hall, lab),
                        List.of(new Survey.Pair("hall", "lab")),
                        Map.of("02:00:00:00:00:0a", 4.0)));
        CommandResult plan = CommandResult.with("plan", KEPT.toString());
        assertThat(plan.exit()).isZero();
        assertThat(plan.out()).contains("hall", "lab");
    }

    @Test
    void turnsWidthsAndOwnCyclesAreReadAndPlanned(@TempDir Path folder) throws IOException {
        String quiet = Channels.parse("6g:1-233").stream()
                .map(mhz -> "{'mhz':" + mhz + ",'listenedMs':9,'frames':0,'sinceVisitMs':20000,'named':" + (mhz == 6135)
                        + "}")
                .collect(Collectors.joining(","));
        String text = ("{'cycleMs':1100,'minDwellMs':20,'switchMs':5,'revisitMs':90000,'neighbors':[],'radios':["
                        + "{'id':'slow','cycleMs':5000,'channels':[{'mhz':2412,'listenedMs':9,'frames':1}]},"
                        + "{'id':'a','widthsMhz':[20,80],'channels':[{'mhz':5180,'listenedMs':9,'frames':1,'widthMhz':160},"
                        + quiet + "]}]}")
                .replace('\'', '"');
        Path file = Files.writeString(folder.resolve("survey.json"), text);
        assertThat(CommandResult.with("plan", file.toString()).out().replace('"', '\''))
                .contains(
                        "[{'mhz':2412,'dwellMs':5000}]",
                        "'slots':[{'mhz':5180,'dwellMs':990,'widthMhz':80}],'turns':[[");
        Files.writeString(file, text.replace("160", "60"));
        assertThat(CommandResult.with("plan", file.toString()).err())
                .contains("radios[1].channels[0].widthMhz must be one of");
    }

    @Property(seed = "1", tries = 400)
    void aDamagedSurveyIsRefusedWithItsNameOrCanBePlanned(@ForAll long seed) throws IOException {
        String sound = Files.readString(KEPT);
        String text = seed % 2 == 0 ? Garbled.text(seed, sound) : Garbled.json(seed, sound);
        Path file = Files.write(Files.createTempFile("dingo", ".json"), text.getBytes(StandardCharsets.UTF_8));
        try {
            Survey survey = SurveyFile.read(SurveyFile.open(file));
            assertThat(new AnnealingScheduler(2, 1e-3)
                            .plan(survey, new SplittableRandom(1))
                            .schedules()
                            .values())
                    .hasSameSizeAs(survey.radios())
                    .allMatch(schedule ->
                            schedule.slots().stream().mapToInt(Slot::dwellMs).sum() == survey.cycleMs());
        } catch (Failure refusal) {
            assertThat(refusal).hasMessageStartingWith(file.toString());
        } finally {
            Files.delete(file);
        }
    }
}
