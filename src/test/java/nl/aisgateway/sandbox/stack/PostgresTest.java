package nl.aisgateway.sandbox.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.DriverManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresTest {
    @Test
    void isDurableGuardedAndSearchable(@TempDir Path directory) {
        try (var postgres = new Postgres().keptIn(directory.resolve("data")).option("work_mem", "7MB")) {
            postgres.start();
            assertThat(postgres.query("SELECT current_setting(name) FROM unnest(?) name", (Object)
                            new String[] {"fsync", "synchronous_commit", "server_encoding", "work_mem"}))
                    .containsExactly("on", "on", "UTF8", "7MB");
            String url = "jdbc:" + postgres.settings().get("AIS_DATABASE_URL");
            assertThatThrownBy(() -> DriverManager.getConnection(url, Postgres.USER, "wrong"))
                    .hasMessageContaining("password authentication failed");

            postgres.query("CREATE TABLE note (t text, sealed bytea)");
            postgres.query("INSERT INTO note VALUES (?, ?)", "café", "in-the-clear".getBytes(UTF_8));
            postgres.crash();
            assertThat(Ports.isFree(postgres.port())).isTrue();
            assertThat(postgres.start().dump()).contains("public.note", "café", "in-the-clear");
        }
        try (var next = new Postgres().keptIn(directory.resolve("data")).start()) {
            assertThat(next.query("SELECT t FROM note")).containsExactly("café");
        }
    }
}
