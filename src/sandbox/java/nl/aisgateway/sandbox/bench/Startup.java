package nl.aisgateway.sandbox.bench;

import java.sql.SQLException;

/** How long the gateway takes to be ready on a database that is migrated, and what it occupies then. */
final class Startup {
    private static final int STARTS = 3;

    private Startup() {}

    static void run(Options options, Report report) throws SQLException {
        try (Rig rig = new Rig(options)) {
            for (int i = 0; i < STARTS; i++) {
                rig.gateway.stop();
                Stopwatch time = new Stopwatch();
                rig.gateway.start();
                report.line(
                        "Ready after %.1f s and %.1f CPU seconds, with %.0f MiB resident",
                        time.seconds(), CpuUse.of(rig).gateway(), Memory.resident(rig.gateway.pid()));
            }
        }
    }
}
