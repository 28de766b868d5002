package dingo.controller.page;

import com.sun.security.auth.module.UnixSystem;
import dingo.runtime.shell.Addresses;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Headless Chromium, which reaches nothing but loopback. Screenshots go to target/screenshots. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ChromeDriver driver;

    Browser() {
        var options = new ChromeOptions()
                .setBinary(onPath("chromium").toFile())
                .addArguments(
                        "--headless=new",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--hide-scrollbars",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (new UnixSystem().getUid() == 0) options.addArguments("--no-sandbox");
        // With the driver named, Selenium downloads none.
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").toFile())
                        .build(),
                options);
    }

    void open(InetSocketAddress address) {
        driver.get("about:blank");
        complaints();
        view(1400, 900, "light");
        driver.get("http://" + Addresses.format(address) + "/");
    }

    void view(int width, int height, String scheme) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    String text(String selector) {
        return find(selector).getText();
    }

    String evaluate(String expression) {
        return String.valueOf(driver.executeScript("return " + expression));
    }

    void await(String selector, String part) {
        await(selector, text -> text.contains(part));
    }

    void await(String selector, Predicate<String> rule) {
        await(selector, () -> text(selector), rule);
    }

    private void await(String what, Supplier<String> reading, Predicate<String> rule) {
        new WebDriverWait(driver, PATIENCE, Duration.ofMillis(50))
                .withMessage(() -> what + " reads '" + reading.get() + "'; console: " + complaints())
                .until(page -> rule.test(reading.get()));
    }

    /** Script errors and breaches of the content policy since the last call. Failed API calls are the page's to show. */
    List<String> complaints() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.matches("\\S+/api/v1/\\S+ - Failed to load resource.*"))
                // The icon is fetched at leisure, perhaps after the test has closed its server.
                .filter(message -> !message.matches("\\S+/icon.svg - Failed to load resource: net::ERR_.*"))
                .toList();
    }

    void photograph(String name, int width, String scheme) throws IOException {
        view(width, 600, scheme);
        view(width, Integer.parseInt(evaluate("document.documentElement.scrollHeight")), scheme);
        await(
                "the page's width",
                () -> evaluate("document.documentElement.scrollWidth"),
                String.valueOf(width)::equals);
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static Path onPath(String program) {
        return Stream.of(Objects.requireNonNull(System.getenv("PATH")).split(":", -1))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the PATH"));
    }
}
