package nl.aisgateway.sandbox.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import nl.aisgateway.sandbox.stack.Cleanup;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/** The baseline for a backfill: the ledger's own rows, put back into the emptied table by one {@code COPY}. */
record CopyBaseline(double rowsASecond, CpuUse cpu) {
    static CopyBaseline measure(Rig rig) throws SQLException, IOException {
        CopyManager copy = rig.database.unwrap(PGConnection.class).getCopyAPI();
        Path file = Cleanup.scratchDirectory("copy").resolve("entries");
        try {
            long rows;
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                rows = copy.copyOut("COPY entry TO STDOUT", out);
            }
            rig.query("TRUNCATE entry");
            rig.query("CHECKPOINT");
            CpuUse before = CpuUse.of(rig);
            Stopwatch time = new Stopwatch();
            try (InputStream in = Files.newInputStream(file)) {
                Report.require(copy.copyIn("COPY entry FROM STDIN", in) == rows, "COPY lost rows");
            }
            return new CopyBaseline(rows / time.seconds(), CpuUse.of(rig).since(before));
        } finally {
            Files.deleteIfExists(file);
        }
    }
}
