package nl.aisgateway.sandbox.stack;

import java.util.List;
import java.util.stream.IntStream;

/** One scrape of a gateway, in Prometheus's text format. */
public record Metrics(String text) {
    /**
     * The sum of the series of {@code name} that have the given labels, as in {@code sum("ais_rows_total", "result",
     * "added")}. Fails where there is no such series, so that a misspelt name never passes for zero.
     */
    public double sum(String name, String... labelsAndValues) {
        List<String> series = series(name, labelsAndValues);
        if (series.isEmpty()) {
            throw new IllegalStateException("No series " + name + " with " + List.of(labelsAndValues));
        }
        return series.stream().mapToDouble(Metrics::value).sum();
    }

    /** The lines of the series of {@code name} that have the given labels. */
    public List<String> series(String name, String... labelsAndValues) {
        if (labelsAndValues.length % 2 != 0) {
            throw new IllegalArgumentException("Labels come in pairs of name and value");
        }
        List<String> labels = IntStream.range(0, labelsAndValues.length / 2)
                .mapToObj(i -> labelsAndValues[2 * i] + "=\"" + labelsAndValues[2 * i + 1] + "\"")
                .toList();
        return text.lines()
                .filter(line -> line.startsWith(name + "{") || line.startsWith(name + " "))
                .filter(line -> labels.stream().allMatch(label -> hasLabel(line, label)))
                .toList();
    }

    private static boolean hasLabel(String line, String label) {
        return line.contains("{" + label) || line.contains("," + label);
    }

    private static double value(String line) {
        int exemplar = line.indexOf(" # {");
        String sample = exemplar < 0 ? line : line.substring(0, exemplar);
        return Double.parseDouble(sample.substring(sample.lastIndexOf(' ') + 1).replace("Inf", "Infinity"));
    }
}
