package dingo.controller.page;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.core.SimulatedSite;
import dingo.controller.diagnosis.Finding;
import dingo.controller.focus.Pin;
import dingo.controller.survey.Focus;
import dingo.runtime.core.Micros;
import dingo.runtime.http.Token;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@Tag("lab")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PageTest {
    private static final InetSocketAddress ANY_PORT = Addresses.parse("127.0.0.1:0");
    private static final String HOSTILE = "<img src=x onerror=alert(1)>\"'/?#%&</td>";

    private final Browser browser = new Browser();
    private SimulatedSite site = new SimulatedSite();
    private @Nullable HttpServer server;

    @AfterEach
    void thePageRanWithoutErrors() {
        if (server != null) server.close();
        server = null;
        site = new SimulatedSite();
        assertThat(browser.complaints()).isEmpty();
    }

    @AfterAll
    void quit() {
        browser.close();
    }

    private HttpServer open(@Nullable Token token) {
        server = new HttpServer(ANY_PORT, token, site.routes());
        browser.open(server.address());
        return server;
    }

    private void twoRadios(String second, String zone) {
        site.add("am01", zone);
        site.add(second, zone);
        site.run(12, List.of(List.of("am01", second), List.of("am01")));
    }

    private String description(String canvas) {
        return String.valueOf(browser.find(canvas).getDomAttribute("aria-label"));
    }

    private void submit(String form, Map<String, String> fields) {
        fields.forEach((name, value) -> {
            browser.find(form + " [name=" + name + "]").clear();
            browser.find(form + " [name=" + name + "]").sendKeys(value);
        });
        browser.find(form + " input").sendKeys(Keys.ENTER);
    }

    private static Finding flood(String zone, String radio, String remedy) {
        long startUs = 1_780_000_000_000_000L;
        return new Finding(
                "1",
                "deauth-flood",
                true,
                zone,
                "02:00:00:00:00:01",
                "",
                2437,
                startUs,
                startUs + 20 * Micros.SECOND,
                true,
                Map.of("deauths", 48.5),
                List.of(radio),
                remedy);
    }

    @Test
    void withNoRadiosItSaysHowToAddOneAndThenShowsThem() throws IOException {
        open(null);
        browser.await("#welcome", "amsniffer --id");
        browser.photograph("empty", 1100, "light");
        twoRadios("am02", "default");
        browser.await("#banner", "2 of 2 radios well");
        assertThat(browser.find("#welcome").isDisplayed()).isFalse();
        assertThat(browser.text("#radios")).contains("am02", "planned", "+12.0 ms", "5.0 ms");
        assertThat(description("#graph")).isEqualTo("2 radios, 1 pair of neighbours");
        assertThat(description("#receivers")).startsWith("1: 50%, 2: 50%, 3: 0%");
        assertThat(browser.text("#legend")).contains("11", "48", "overlap");
        browser.photograph("two", 1400, "light");
    }

    @Test
    void fiveHundredRadiosArePagedWithTheUnwellFirstAndOverlapsAsPlanned() throws IOException {
        IntFunction<String> id = i -> String.format(Locale.ROOT, "am%03d", i);
        var groups = new ArrayList<List<String>>();
        for (int i = 0; i < 500; i++) {
            site.add(id.apply(i), i < 480 ? "campus" : "depot");
            if (i % 20 < 19 && i < 460) {
                groups.add(IntStream.of(i, i + 1, i + 20, i + 21).mapToObj(id).toList());
            }
        }
        site.report("am333", "rfkill", "the radio is switched off", Map.of());
        site.find(flood("campus", "am007", "Search near the radios named."));
        site.run(1, groups);
        site.unplug("am490");
        site.report("am111", "ok", "", Map.of("dropped_by_kernel", 1200L));
        site.run(11, groups);
        open(null);
        browser.await("#banner", "2 of 500 radios down; 1 of 500 radios degraded");
        assertThat(browser.text("#alarm")).isEqualTo("1 alert");
        assertThat(browser.text("#findings")).contains("deauth-flood", "deauths 48.5", "Search near", "am007");
        assertThat(browser.text("#radios"))
                .containsSubsequence("am333", "switched off", "am490", "gone", "am111", "1,200", "am000");
        long overlapMs = site.status().plans().stream()
                .filter(report -> report.zone().equals("campus"))
                .findAny()
                .orElseThrow()
                .plan()
                .overlapAfterMs();
        assertThat(overlapMs).isPositive();
        assertThat(description("#timeline"))
                .isEqualTo("Schedules of 30 radios; the zone's overlap is " + overlapMs + " ms");
        browser.photograph("many", 1400, "light");
        browser.find("#schedule-pages button:last-child").click();
        browser.await("#schedule-pages", "31–60 of 480");
        browser.find("#all").click();
        assertThat(description("#timeline")).startsWith("Schedules of 480 radios");
        browser.find("#radio-pages button:last-child").click();
        browser.await("#radio-pages", "26–50 of 500");
        browser.find("#radio-filter").sendKeys("am210");
        browser.await("#radio-pages", "1–1 of 1");
        browser.find("#radios button").click();
        browser.await("#plan", "9 of 480 radios");
        browser.photograph("many-selected-dark", 1400, "dark");
        browser.find("#zone option[value=depot]").click();
        browser.await("#plan", "20 radios");
    }

    @Test
    void namesFromTheNetworkStayTextAndCanBePinnedAndUnpinned() throws IOException {
        twoRadios(HOSTILE, HOSTILE);
        site.report(HOSTILE, "channel-refused", HOSTILE, Map.of());
        site.find(flood(HOSTILE, HOSTILE, HOSTILE));
        site.run(2, List.of());
        open(null);
        for (String part : List.of("#radios", "#unwell", "#findings")) browser.await(part, HOSTILE);
        submit("#pin", Map.of("radio", HOSTILE, "channel", "13"));
        browser.await("#pin output", HOSTILE);
        submit("#pin", Map.of("channel", "6"));
        browser.await("#pins", HOSTILE + " on channel 6");
        browser.await("#pin output", String::isEmpty);
        assertThat(browser.evaluate("document.images.length")).isEqualTo("0");
        browser.photograph("narrow-dark", 390, "dark");
        browser.find("#pins button").click();
        browser.await("#pins", String::isEmpty);
        assertThat(site.<List<Pin>>ask(
                        (core, nowUs) -> List.copyOf(core.focusTable().pins())))
                .isEmpty();
    }

    @Test
    void aFocusIsAddedAndRemovedAndAWrongOneIsExplained() {
        twoRadios("am02", "default");
        open(null);
        browser.await("#verdict", "Working");
        submit("#focus", Map.of("filter", "colour=red"));
        browser.await("#focus output", "colour");
        submit("#focus", Map.of("filter", "channel=6", "weight", "8", "lifetime", "10m"));
        browser.await("#foci", "channel=6, weight 8");
        assertThat(browser.text("#foci")).contains("10 min left");
        browser.find("#foci button").click();
        browser.await("#foci", String::isEmpty);
        assertThat(site.<List<Focus>>ask(
                        (core, nowUs) -> List.copyOf(core.focusTable().foci())))
                .isEmpty();
    }

    @Test
    void aMergerThatLosesCopiesIsShown() throws IOException {
        twoRadios("am02", "default");
        site.reportLosses(70, 5);
        open(null);
        browser.await("#banner", "shed 70 copies");
        browser.await("#tiles", "75 copies lost lately");
    }

    @Test
    void whenTheControllerGoesAwayItKeepsTheLastDataGreyedAndRecovers() throws IOException {
        twoRadios("am02", "default");
        HttpServer first = open(null);
        browser.await("#verdict", "Working");
        server = null;
        first.close();
        browser.await("#verdict", "No contact");
        assertThat(browser.text("#radios")).contains("am02");
        assertThat(browser.find("#site").getCssValue("filter")).isEqualTo("grayscale(1)");
        browser.photograph("away", 1100, "light");
        site.loseMerger();
        server = new HttpServer(first.address(), null, site.routes());
        browser.await("#banner", "the merger does not answer");
        assertThat(browser.find("#site").getCssValue("filter")).isEqualTo("none");
    }

    @Test
    void withATokenThePageAsksForItAndKeepsItForTheTab(@TempDir Path folder) throws IOException {
        String secret = "0123456789abcdef";
        twoRadios("am02", "default");
        HttpServer guarded = open(Token.read(Files.writeString(folder.resolve("token"), secret)));
        browser.await("#verdict", "Token needed");
        submit("#login", Map.of("token", "wrong"));
        browser.await("#cause", "did not accept");
        assertThat(browser.evaluate("document.body.textContent")).doesNotContain("am02");
        submit("#login", Map.of("token", secret));
        browser.await("#radios", "am02");
        assertThat(browser.evaluate("location.href + localStorage.length")).endsWith("/0");
        browser.open(guarded.address());
        browser.await("#radios", "am02");
    }
}
