package dingo.testbed;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.net.DatagramSocket;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String[] SHELLS = {
        "dingo..shell..", "dingo..cli..", "dingo.api..", "dingo.sniffer.device..", "dingo.sniffer.check.."
    };
    private static final List<String> DAEMONS = List.of("dingo.sniffer..", "dingo.merger..", "dingo.controller..");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"))
            .importPackages("dingo");

    private static final ArchRule NO_SOCKETS = coresUseNo(
            "io\\.netty\\..*|org\\.apache\\.kafka\\..*|org\\.pcap4j\\..*|com\\.sun\\.(jna|net)\\..*|java\\.net\\.(http\\..*|\\w*Socket|URL)"
                    + "|java\\.nio\\.channels\\.(\\w*(Socket|Datagram)Channel|Selector)|dingo\\..*\\.(shell|device)\\..*");
    private static final ArchRule NO_THREADS = coresUseNo(
            "java\\.lang\\.(Thread|Process|ProcessBuilder)|java\\.util\\.Timer"
                    + "|java\\.util\\.concurrent\\.(Executors|\\w*ExecutorService|\\w*PoolExecutor|ForkJoinPool|locks\\.LockSupport)");

    private static final Pattern CLOCK = Pattern.compile("java\\.lang\\.System\\.(nanoTime|currentTimeMillis)\\(\\)"
            + "|java\\.time\\.\\w+\\.(now|system\\w*)\\(.*|java\\.util\\.Date\\.<init>\\(\\)");
    private static final ArchRule NO_CLOCKS = noClasses()
            .that()
            .resideOutsideOfPackages(SHELLS)
            .should()
            .accessTargetWhere(DescribedPredicate.<JavaAccess<?>>describe(
                    "a system clock is read",
                    access -> CLOCK.matcher(access.getTarget().getFullName()).matches()));

    @Test
    void coresUseNoSocketDeviceOrShell() {
        NO_SOCKETS.check(PRODUCT);
    }

    @Test
    void coresStartNoThreadOrProcess() {
        NO_THREADS.check(PRODUCT);
    }

    @Test
    void coresReadNoSystemClock() {
        NO_CLOCKS.check(PRODUCT);
    }

    @Test
    void aDaemonSeesNeitherAnotherNorTheTestbedAndTheSharedCodeSeesNone() {
        var programs = new ArrayList<>(DAEMONS);
        programs.add("dingo.testbed..");
        for (String own : Stream.concat(
                        DAEMONS.stream(), Stream.of("dingo.wifi..", "dingo.proto..", "dingo.runtime..", "dingo.api.."))
                .toList()) {
            String[] others =
                    programs.stream().filter(other -> !other.equals(own)).toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(own)
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(others)
                    .check(PRODUCT);
        }
    }

    /** Each row lists packages so that one may use those after it, and none before it. */
    @ParameterizedTest
    @CsvSource({
        "dingo, api proto runtime wifi error",
        "dingo.wifi, capture radioheader frame",
        "dingo.sniffer, cli shell device decode",
        "dingo.sniffer, device core report hop measure",
        "dingo.merger, cli kafka shell core ingest pipeline dedup order sync copies",
        "dingo.merger, core publish dedup",
        "dingo.controller, cli shell api core zones radios survey plan",
        "dingo.controller, radios deliver",
        "dingo.controller, api history diagnosis networks",
        "dingo.testbed, cli experiment simulation air"
    })
    void eachPathRunsOneWay(String parent, String path) {
        assertThat(backwardUses(parent, path)).isEmpty();
    }

    @Test
    void aPathListedTheWrongWayRoundIsCaught() {
        assertThat(backwardUses("dingo", "wifi proto")).isNotEmpty();
    }

    private static List<String> backwardUses(String parent, String path) {
        String[] packages = Stream.of(path.split(" "))
                .map(name -> parent + "." + name + "..")
                .toArray(String[]::new);
        var uses = new ArrayList<String>();
        for (int i = 1; i < packages.length; i++) {
            uses.addAll(noClasses()
                    .that()
                    .resideInAPackage(packages[i])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOf(packages, i))
                    .evaluate(PRODUCT)
                    .getFailureReport()
                    .getDetails());
        }
        return uses;
    }

    @Test
    void packagesDependOnEachOtherOneWayOnly() {
        SlicesRuleDefinition.slices()
                .matching("dingo.(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .filteredOn(found -> found.tryGetPackageInfo().isEmpty())
                .map(JavaPackage::getName)
                .allMatch(name -> name.endsWith(".jmh_generated"));
    }

    @Test
    void theRulesCatchACoreThatBreaksThem() {
        JavaClasses offender = new ClassFileImporter().importClasses(Offender.class);
        assertThat(List.of(NO_SOCKETS, NO_THREADS, NO_CLOCKS))
                .allMatch(rule -> rule.evaluate(offender).hasViolation());
    }

    private static ArchRule coresUseNo(String classNames) {
        return noClasses()
                .that()
                .resideOutsideOfPackages(SHELLS)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(classNames);
    }

    record Offender(DatagramSocket socket, Thread thread) {
        Instant time() {
            return Instant.now();
        }
    }
}
