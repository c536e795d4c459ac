package nl.aisgateway.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.logging.Level;
import org.jboss.logmanager.ExtLogRecord;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.junit.jupiter.api.Test;

class LibraryLogFilterTest {
    private final Throwable failure = new IllegalStateException("row of u-17", new IOException("u-17 again"));

    @Test
    void aLibraryThatHandlesRequestsLosesItsWordsButNotItsPlace() {
        String line = filtered("io.quarkus.vertx.http.runtime.QuarkusErrorHandler", "Request to %s failed", failure);

        assertThat(line).doesNotContain("u-17").contains("IllegalStateException", "LibraryLogFilterTest");
    }

    @Test
    void theGatewayKeepsItsWordsButNotThoseOfAnException() {
        String line = filtered("nl.aisgateway.sync.Walk", "100%% failed", failure);

        assertThat(line).startsWith("100% failed").doesNotContain("u-17").contains("IOException");
    }

    @Test
    void aFailedStartStillSaysWhy() {
        String line = filtered("io.quarkus.runtime.Application", "Failed to start", new IOException("Port in use"));

        assertThat(line).contains("Failed to start", "Port in use");
    }

    private static String filtered(String logger, String format, Throwable failure) {
        ExtLogRecord line = new ExtLogRecord(Level.SEVERE, format, ExtLogRecord.FormatStyle.PRINTF, "");
        line.setLoggerName(logger);
        line.setParameters(new Object[] {"/v1/psus/u-17"});
        line.setThrown(failure);
        assertThat(new LibraryLogFilter().isLoggable(line)).isTrue();
        return new PatternFormatter("%s%e").format(line);
    }
}
