package nl.aisgateway.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlertRulesTest {
    @Test
    void unitTestsPassInPromtool() throws Exception {
        var command = new ArrayList<>(List.of(Tools.require("promtool"), "test", "rules"));
        Monitoring.alertTests().forEach(file -> command.add(file.toString()));

        var outcome = Tools.run(command);

        assertThat(outcome.exitCode()).as(outcome.output()).isZero();
    }

    @Test
    void everyAlertIsTestedBothQuietAndFiring() {
        var cases = Monitoring.alertTests().stream()
                .flatMap(file -> Repository.tree(file).findParents("alertname").stream())
                .map(test ->
                        test.get("alertname").asText() + (test.get("exp_alerts").isEmpty() ? " quiet" : " firing"))
                .toList();

        assertThat(Monitoring.alerts())
                .isNotEmpty()
                .allSatisfy(alert -> assertThat(cases).contains(alert + " quiet", alert + " firing"));
    }
}
