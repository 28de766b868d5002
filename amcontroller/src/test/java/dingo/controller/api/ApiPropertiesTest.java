package dingo.controller.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dingo.controller.config.ControllerSettings;
import dingo.controller.core.Controller;
import dingo.controller.focus.FocusTable;
import dingo.controller.focus.Pin;
import dingo.controller.plan.AnnealingScheduler;
import dingo.controller.survey.Focus;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.Micros;
import dingo.runtime.http.Request;
import dingo.runtime.http.Router;
import dingo.testing.Garbled;
import dingo.testing.LinkEnds;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

class ApiPropertiesTest {
    private static final String FOCUS = "{\"filter\":\"channel=%s\",\"weight\":%s,\"lifetime\":\"%ss\"}";
    private static final String PIN = "{\"radio\":\"am03\",\"channel\":%s,\"lifetime\":\"%ss\"}";
    private static final List<Integer> CHANNELS = List.of(2412, 2417, 2422, 2427, 2432, 2437);

    @Property(seed = "1", tries = 100)
    void aSoundBodyMakesExactlyTheFocusOrPinThatItDescribes(
            @ForAll @IntRange(min = 1, max = 6) int channel,
            @ForAll @DoubleRange(min = 0.01, max = 1000) double weight,
            @ForAll @IntRange(min = 1, max = 365 * 86_400) int seconds) {
        var api = new Api();
        assertThat(api.post("focus", FOCUS.formatted(channel, weight, seconds))).isEqualTo(201);
        assertThat(api.post("pins", PIN.formatted(channel, seconds))).isEqualTo(201);
        long untilUs = seconds * Micros.SECOND;
        assertThat(api.table().foci())
                .extracting(focus -> focus.filter().toString(), Focus::weight, Focus::untilUs)
                .containsExactly(tuple("channel=" + channel, weight, untilUs));
        assertThat(api.table().pins()).containsExactly(new Pin("am03", CHANNELS.get(channel - 1), untilUs));
    }

    @Property(seed = "1", tries = 500)
    void aDamagedBodyMakesOneFocusOrIsABadRequestThatChangesNothing(@ForAll long seed) {
        var api = new Api();
        boolean accepted = api.acceptsDamaged("focus", seed, FOCUS.formatted(6, 4, 300));
        assertThat(api.table().foci())
                .hasSize(accepted ? 1 : 0)
                .allMatch(focus -> focus.weight() >= 0.01 && focus.weight() <= 1000);
    }

    @Property(seed = "1", tries = 500)
    void aDamagedBodyMakesOnePinOrIsABadRequestThatChangesNothing(@ForAll long seed) {
        var api = new Api();
        boolean accepted = api.acceptsDamaged("pins", seed, PIN.formatted(6, 300));
        assertThat(api.table().pins())
                .hasSize(accepted ? 1 : 0)
                .allMatch(pin -> pin.radio().equals("am03") && CHANNELS.contains(pin.mhz()));
    }

    /** The routes of a new controller, to which the radio am03 is connected. They are asked at time 0. */
    private static final class Api implements CoreAccess {
        private final Controller controller;
        private final Router router = SteeringApi.routes(this, AnnealingScheduler.DEFAULT);

        Api() {
            var ends = new LinkEnds(KeyRing.NONE);
            controller = new Controller(
                    ControllerSettings.DEFAULT,
                    KeyRing.NONE,
                    new SplittableRandom(1),
                    ends.network.datagramSender(LinkEnds.SERVER),
                    Runnable::run,
                    (report, nowUs) -> {});
            ends.network.attach(LinkEnds.SERVER, controller);
            ends.connect()
                    .client
                    .send(new ControlMessage.Status(CHANNELS, 0, ControlMessage.Status.OK, "", 0, Map.of()));
            ends.settle();
        }

        @Override
        public <T> T ask(BiFunction<Controller, Long, T> question) {
            return question.apply(controller, 0L);
        }

        FocusTable table() {
            return controller.focusTable();
        }

        /** The property fails unless each of the two answers is given to a tenth of its tries. */
        boolean acceptsDamaged(String route, long seed, String sound) {
            int status = post(route, seed % 2 == 0 ? Garbled.text(seed, sound) : Garbled.json(seed, sound));
            assertThat(status).isIn(201, 400);
            Statistics.collect(status);
            Statistics.coverage(statuses -> {
                statuses.check(201).percentage(share -> share >= 10);
                statuses.check(400).percentage(share -> share >= 10);
            });
            return status == 201;
        }

        int post(String route, String body) {
            var headers = Map.of("content-type", "application/json");
            return router.answer(new Request("POST", List.of("api", "v1", route), Map.of(), headers, body))
                    .status();
        }
    }
}
