package nl.aisgateway.sandbox.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nl.aisgateway.sandbox.stack.Cleanup;
import nl.aisgateway.sandbox.stack.Ports;
import nl.aisgateway.sandbox.stack.Postgres;
import nl.aisgateway.sandbox.stack.Programs;
import nl.aisgateway.sandbox.stack.Stack;

/** The baseline for reads: the statement that the gateway runs for a page, prepared, with no gateway in between. */
final class Pgbench {
    private static final Pattern RATE = Pattern.compile("tps = ([\\d.]+)");
    private static final int CAPTURE_TRIES = 50;
    private static final String LAST_STATEMENTS = """
            SELECT query FROM pg_stat_activity
            WHERE application_name = 'ais-gateway' AND query LIKE 'SELECT % FROM entry %ORDER BY %'
            ORDER BY query_start DESC""";

    private final Rig rig;
    private final String statement;
    private final int rows;

    /** Takes the statement from what PostgreSQL sees when the gateway is asked for this page. */
    Pgbench(Rig rig, String path, int pageRows) {
        this.rig = rig;
        // The gateway reads one more row, to know whether there is a next page.
        this.rows = pageRows + 1;
        this.statement = IntStream.range(0, CAPTURE_TRIES)
                .mapToObj(attempt -> rig.client.get(path).expect(200))
                .flatMap(reply -> rig.query(LAST_STATEMENTS).stream())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("PostgreSQL did not show the statement for a page"));
    }

    static Path program() {
        return Programs.find("pgbench")
                .orElseThrow(() -> new IllegalArgumentException(
                        "The baseline for reads needs pgbench on the PATH; it comes with PostgreSQL's server package."
                                + " Install it, or leave reads out of --parts."));
    }

    String statement() {
        return statement;
    }

    /** The ids that the statement gives for a PSU. */
    List<String> ids(String psuId) {
        return rig.query(bound("'" + Stack.CLIENT + "'", "'" + psuId + "'", String.valueOf(rows)));
    }

    /** Pages a second, for PSUs at random among those with the ids 0 to {@code psus - 1}. */
    double run(int psus, int clients, Duration time) throws IOException {
        Path script = Files.writeString(
                Cleanup.scratchDirectory("pgbench").resolve("page.sql"),
                "\\set psu random(0, " + (psus - 1) + ")\n" + bound(":tenant", ":psu", ":rows") + ";\n");
        ProcessBuilder command = new ProcessBuilder(
                program().toString(),
                "--host=" + Ports.HOST,
                "--port=" + rig.stack.postgres().port(),
                "--username=" + Postgres.USER,
                "--no-vacuum",
                "--protocol=prepared",
                "--client=" + clients,
                "--jobs=" + Math.min(clients, Runtime.getRuntime().availableProcessors()),
                "--time=" + time.toSeconds(),
                "--define=tenant=" + Stack.CLIENT,
                "--define=rows=" + rows,
                "--file=" + script,
                Postgres.DATABASE);
        command.environment().keySet().removeIf(name -> name.startsWith("PG"));
        command.environment().putAll(Map.of("PGPASSWORD", Postgres.PASSWORD, "PGSSLMODE", "disable", "LC_ALL", "C"));
        return Tool.figure(RATE, Tool.run(command, time.plusMinutes(1)));
    }

    private String bound(String tenant, String psuId, String limit) {
        return statement.replace("$1", tenant).replace("$2", psuId).replace("$3", limit);
    }
}
