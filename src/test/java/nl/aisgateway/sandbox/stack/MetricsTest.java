package nl.aisgateway.sandbox.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class MetricsTest {
    private final Metrics metrics = new Metrics("""
            # HELP rows_total Rows
            rows_total{bank="asnbank",result="added"} 2.0
            rows_total{bank="snsbank",result="added"} 3.0 # {trace_id="1"} 1.0 1700000000.0
            rows_total{bank="snsbank",result="removed"} 10.0
            rows_total_more 100.0
            """);

    @Test
    void sumsTheSeriesWithTheGivenLabels() {
        assertThat(metrics.sum("rows_total")).isEqualTo(15);
        assertThat(metrics.sum("rows_total", "result", "added")).isEqualTo(5);
        assertThat(metrics.sum("rows_total", "result", "added", "bank", "snsbank"))
                .isEqualTo(3);
    }

    @Test
    void aMissingSeriesIsNotZero() {
        assertThatThrownBy(() -> metrics.sum("rows_total", "ank", "snsbank")).hasMessageContaining("No series");
    }
}
