package dingo.merger.kafka.shell;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dingo.error.Failure;
import java.nio.file.FileSystemException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.slf4j.LoggerFactory;

/** Words the faults of Kafka's clients for the user: in one line, and with no password. */
final class KafkaErrors {
    private KafkaErrors() {}

    /** The clients log with a stack trace what they also throw, and call a routine handover an error. */
    static void muteClients() {
        boolean wanted = LoggerFactory.getLogger(KafkaErrors.class).isDebugEnabled()
                || System.getProperty("logback.configurationFile") != null;
        if (!wanted && LoggerFactory.getLogger("org.apache.kafka") instanceof Logger clients) {
            clients.setLevel(Level.OFF);
        }
    }

    /** Kafka wraps the fault that the user can mend in several that say nothing. */
    static String reason(Throwable fault) {
        Throwable cause = fault;
        while (cause.getCause() != null && !(cause instanceof AuthenticationException)) cause = cause.getCause();
        String reason = Failure.reason(cause);
        // Kafka's parser quotes the word at which it stopped, which is often a part of the password.
        if (reason.contains("JAAS config") && !reason.contains("JAAS configuration")) {
            return "sasl.jaas.config must read: MODULE required username=\"NAME\" password=\"WORD\";";
        }
        if (cause instanceof FileSystemException file) reason = file.getFile() + ": " + reason;
        if (cause instanceof ClassNotFoundException) reason = "there is no class " + reason;
        if (cause.getCause() != null) reason += ": " + reason(cause.getCause());
        // A value that ends with a backslash takes the next line in.
        return reason.replaceFirst("(?is)(password|secret)\\s*[=:].*", "$1=...").replaceFirst("(?<!\\.)\\.$", "");
    }
}
