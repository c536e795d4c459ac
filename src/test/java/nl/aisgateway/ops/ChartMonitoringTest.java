package nl.aisgateway.ops;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServicePort;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.fabric8.openshift.api.model.monitoring.v1.Rule;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import org.junit.jupiter.api.Test;

class ChartMonitoringTest {
    private static final Manifests EVERYTHING = Chart.everything().render();

    @Test
    void monitorFindsTheServiceAndKeepsTheGatewaysOwnLabels() {
        var service = EVERYTHING.one(Service.class);
        var monitor = EVERYTHING.one(ServiceMonitor.class).getSpec();
        var endpoint = monitor.getEndpoints().get(0);

        assertThat(service.getMetadata().getLabels())
                .containsAllEntriesOf(monitor.getSelector().getMatchLabels());
        assertThat(service.getSpec().getPorts())
                .extracting(ServicePort::getName)
                .contains(endpoint.getPort());
        assertThat(endpoint.getHonorLabels()).isTrue();
    }

    @Test
    void rulesAreThoseOfDeployNarrowedToTheRelease() {
        var rules = EVERYTHING.one(PrometheusRule.class).getSpec().getGroups().stream()
                .flatMap(group -> group.getRules().stream())
                .toList();

        assertThat(rules).extracting(Rule::getAlert).containsExactlyInAnyOrderElementsOf(Monitoring.alerts());
        assertThat(rules).allSatisfy(rule -> {
            assertThat(Repository.find(
                            "\\b(?:up|ais_\\w+|http_\\w+)\\b(\\{[^}]*}|)",
                            rule.getExpr().getStrVal()))
                    .isNotEmpty()
                    .allMatch(selector -> selector.startsWith("{job=\"prod-ais-gateway\", namespace=\"banking\""));
            assertThat(rule.getAnnotations().get("runbook_url")).startsWith("https://wiki.example.com/ais/runbook#");
        });
    }

    @Test
    void dashboardsAreThoseOfDeploy() {
        assertThat(EVERYTHING.all(ConfigMap.class))
                .allSatisfy(map -> assertThat(map.getMetadata().getLabels()).containsEntry("grafana_dashboard", "1"))
                .flatMap(map -> map.getData().values())
                .hasSize(2)
                .containsExactlyInAnyOrderElementsOf(
                        Monitoring.dashboards().stream().map(Repository::read).toList());
    }
}
