package nl.aisgateway.sandbox.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CleanupTest {
    /** Starts a Redis, freezes it, prints its port and waits to be killed. */
    static final class Parent {
        public static void main(String[] args) throws IOException {
            Redis redis = new Redis().start();
            redis.freeze();
            System.out.println(redis.port());
            System.in.read();
        }

        private Parent() {}
    }

    @Test
    void aKilledJvmLeavesNoServerAndNoFile(@TempDir Path temp) throws IOException {
        Process parent = new ProcessBuilder(List.of(
                        Programs.java(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + temp,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Parent.class.getName()))
                .start();
        int port;
        try {
            port = Integer.parseInt(parent.inputReader().readLine());
            assertThat(Ports.isFree(port)).isFalse();
            assertThat(temp).isNotEmptyDirectory();
        } finally {
            parent.destroyForcibly();
        }

        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            assertThat(Ports.isFree(port)).isTrue();
            assertThat(temp).isEmptyDirectory();
        });
    }
}
