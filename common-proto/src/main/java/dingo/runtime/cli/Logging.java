package dingo.runtime.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import dingo.runtime.text.Text;
import java.time.temporal.ChronoUnit;
import org.slf4j.Logger;

/**
 * Sends log lines to standard error, at the level in {@code DINGO_LOG}. Set up in code, which starts much sooner than
 * XML; {@code -Dlogback.configurationFile} takes over if given. Each daemon registers this service itself, so that a
 * program that uses this module as a library keeps its own logging.
 */
public final class Logging extends ContextAwareBase implements Configurator {
    /** For the service loader. */
    public Logging() {}

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (System.getProperty("logback.configurationFile") != null) return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        var appender = new StandardError();
        appender.setContext(loggers);
        appender.start();
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.ERROR);
        loggers.getLogger("dingo").setLevel(Level.toLevel(System.getenv("DINGO_LOG"), Level.INFO));
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    private static final class StandardError extends AppenderBase<ILoggingEvent> {
        @Override
        protected void append(ILoggingEvent event) {
            String line = event.getInstant().truncatedTo(ChronoUnit.SECONDS) + " " + event.getLevel() + " "
                    + Text.printable(event.getFormattedMessage());
            var thrown = event.getThrowableProxy();
            System.err.println(thrown == null ? line : line + "\n" + ThrowableProxyUtil.asString(thrown));
        }
    }
}
