package dingo.merger.kafka.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaErrorsTest {
    private static final String LOGIN = "sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule ";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                LOGIN + "required username=dingo password=open sesame;",
                LOGIN + "required username=\"dingo\" password=\"open\"sesame\";",
                LOGIN + "sesame;"
            })
    void aLoginThatIsWrittenWronglyIsExplainedAndNotQuoted(String line) throws IOException {
        assertThat(reasonFor("security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\n" + line))
                .startsWith("sasl.jaas.config must read")
                .doesNotContain("sesame");
    }

    @Test
    void aPasswordThatABackslashJoinsToTheLineBeforeIsNotQuoted() throws IOException {
        assertThat(reasonFor("security.protocol=SSL\nssl.truststore.location=certs\\\nssl.key.password=open sesame"))
                .startsWith("certs")
                .doesNotContain("open", "sesame");
    }

    @Test
    void aMissingClassIsCalledOne() throws IOException {
        assertThat(reasonFor("metric.reporters=no.Such")).isEqualTo("there is no class no.Such");
    }

    @Test
    void anUnknownKeyIsQuotedOnlyIfItBeginsLikeOneOfKafkas() {
        assertThat(List.of("ssl.trustore.location", "open.sesame", "\"ssl.sesame\";", "sesame"))
                .filteredOn(KafkaCluster::looksLikeKafkas)
                .containsExactly("ssl.trustore.location");
    }

    @Test
    void quotesAroundAValueAndNoBreakSpacesAreNoticed() {
        assertThat(List.of("\"SSL\"", "'SSL'", "Module\u00a0required;")).allMatch(KafkaCluster::looksPasted);
        assertThat(List.of("SSL", "Module required password=\"a\";")).noneMatch(KafkaCluster::looksPasted);
    }

    /** The client fails as it is made, before it opens any socket. */
    private String reasonFor(String lines) throws IOException {
        Path file = Files.writeString(folder.resolve("client"), "bootstrap.servers=127.0.0.1:1\n" + lines);
        var cluster = new KafkaCluster(KafkaCluster.read(file), "dingo", 1);
        return KafkaErrors.reason(
                assertThrows(KafkaException.class, () -> cluster.newAdmin().close()));
    }
}
