package nl.aisgateway.ops;

import java.nio.file.Path;
import java.util.List;

/** The alert rules and dashboards in deploy/. */
final class Monitoring {
    static final Path RULES = Path.of("deploy/alerts/rules.yaml");

    private Monitoring() {}

    static List<String> alerts() {
        return Repository.tree(RULES).findValuesAsText("alert");
    }

    static List<Path> alertTests() {
        return Repository.files(RULES.getParent(), ".test.yaml");
    }

    static List<Path> dashboards() {
        return Repository.files(Path.of("deploy/dashboards"), ".json");
    }

    /** The queries of a rule file or a dashboard. */
    static List<String> queries(Path file) {
        return Repository.tree(file).findValuesAsText("expr");
    }
}
