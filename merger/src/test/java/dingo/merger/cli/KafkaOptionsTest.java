package dingo.merger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.kafka.shell.KafkaCluster;
import dingo.runtime.cli.Cli;
import dingo.runtime.cli.ConfiguredCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaOptionsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "worker | --brokers is required",
                "relay --brokers 9092 | --brokers takes HOST:PORT",
                "worker --brokers 127.0.0.1:9092, | --brokers takes HOST:PORT",
                "worker --brokers 127.0.0.1:9092,192.0.2.1:9092 | 192.0.2.1:9092 is not on loopback, so it needs TLS",
                "worker --brokers 127.0.0.1:9092 --topic-prefix a/b | --topic-prefix takes",
                "worker --brokers 127.0.0.1:9092 --partitions 0 | --partitions must be",
                "worker --brokers 127.0.0.1:9092 --hold 1m | --hold must be",
                "relay --brokers 127.0.0.1:9092 --buffer 1TB | --buffer must be",
                "subscribe 127.0.0.1:7400 --zones a,,b | a name must be"
            })
    void aWrongFlagIsAUsageErrorThatNamesIt(String arguments, String cause) {
        assertThat(usageError(arguments.split(" ", -1))).contains(cause);
    }

    @Test
    void aRelaysFileHasTheRelaysKeysAndNotTheMergers() throws IOException {
        Path file = Files.writeString(folder.resolve("relay.toml"), "brokers = ['127.0.0.1:9092']\nbuffer = '1kB'\n");
        assertThat(usageError("relay", "--config", file.toString())).contains("line 2: --buffer must be");
        Files.writeString(file, "brokers = '127.0.0.1:9092'\nwrite = 'air.pcapng'\n");
        assertThat(usageError("relay", "--config", file.toString())).contains("line 2: 'write' is not a setting");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void propertiesReadAlikeHoweverTheyAreSaved(String charset) throws IOException {
        String text =
                "\uFEFFbootstrap.servers = 192.0.2.1:9093 \r\n# a note\r\nsecurity.protocol=sasl_ssl\t\r\nssl.key.password=grün\r\n";
        Map<String, String> properties =
                KafkaCluster.read(Files.writeString(folder.resolve("client"), text, Charset.forName(charset)));
        assertThat(properties)
                .isEqualTo(Map.of(
                        "bootstrap.servers",
                        "192.0.2.1:9093",
                        "security.protocol",
                        "sasl_ssl",
                        "ssl.key.password",
                        "grün"));
        assertThat(new KafkaCluster(properties, "dingo", 1).isEncrypted()).isTrue();
    }

    private static String usageError(String... arguments) {
        var err = new StringWriter();
        int code = new ConfiguredCommand(
                        () -> Cli.commandLine(new ServeCommand()).setErr(new PrintWriter(err)), "")
                .execute(arguments);
        assertThat(code).as("%s", err).isEqualTo(2);
        return err.toString();
    }
}
