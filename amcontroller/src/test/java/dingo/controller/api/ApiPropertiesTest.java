package dingo.controller.api;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.config.ControllerSettings;
import dingo.controller.core.Controller;
import dingo.controller.plan.AnnealingScheduler;
import dingo.proto.link.KeyRing;
import dingo.runtime.http.Request;
import dingo.runtime.http.Router;
import dingo.testing.Garbled;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ApiPropertiesTest {
    @Property(seed = "1", tries = 500)
    void aDamagedBodyMakesOneFocusOrIsABadRequestThatChangesNothing(@ForAll long seed) {
        var controller = new Controller(
                ControllerSettings.DEFAULT,
                KeyRing.NONE,
                new SplittableRandom(1),
                (datagram, to) -> {},
                Runnable::run,
                (report, nowUs) -> {});
        var core = new CoreAccess() {
            @Override
            public <T> T ask(BiFunction<Controller, Long, T> question) {
                return question.apply(controller, 0L);
            }
        };
        Router router = SteeringApi.routes(core, AnnealingScheduler.DEFAULT);
        int status = post(router, "focus", seed, "{\"filter\":\"channel=6\",\"weight\":4,\"lifetime\":\"5m\"}");
        assertThat(status).isIn(201, 400);
        assertThat(controller.focusTable().foci())
                .hasSize(status == 201 ? 1 : 0)
                .allMatch(focus -> Double.isFinite(focus.weight()));
        assertThat(post(router, "pins", seed, "{\"radio\":\"absent\",\"channel\":6,\"lifetime\":\"5m\"}"))
                .isEqualTo(400);
    }

    private static int post(Router router, String route, long seed, String sound) {
        String body = seed % 2 == 0 ? Garbled.text(seed, sound) : Garbled.json(seed, sound);
        return router.answer(new Request(
                        "POST",
                        List.of("api", "v1", route),
                        Map.of(),
                        Map.of("content-type", "application/json"),
                        body))
                .status();
    }
}
