package nl.aisgateway.sandbox.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RedisTest {
    @Test
    void rollsBackToASnapshotAndRestartsEmpty() {
        try (var redis = new Redis().start()) {
            redis.command("HSET", "hash", "field", "old");
            redis.command("ZADD", "queue", "17", "member");
            Redis.Snapshot snapshot = redis.snapshot();
            redis.command("HSET", "hash", "field", "new");
            redis.command("SET", "later", "value");

            redis.rollBackTo(snapshot);
            assertThat(redis.dump().lines()).containsExactlyInAnyOrder("hash field old", "queue member 17");
            redis.restart();
            assertThat(redis.dump()).isEmpty();
        }
    }

    @Test
    void keepsItsDataBehindAPassword(@TempDir Path directory) {
        try (var redis = new Redis().keptIn(directory).password("sesame").start();
                var stranger = new RedisSession(redis.port(), null)) {
            redis.command("SET", "key", "value");
            assertThatThrownBy(() -> stranger.send("GET", "key")).hasMessageContaining("NOAUTH");
            assertThat(redis.settings()).containsEntry("AIS_REDIS_PASSWORD", "sesame");
        }
        try (var next = new Redis().keptIn(directory).start()) {
            assertThat(next.command("GET", "key")).isEqualTo("value");
        }
    }

    @Test
    void aStartThatFailsShowsTheLog() {
        try (var redis = new Redis().option("no-such-option yes")) {
            assertThatThrownBy(redis::start).hasMessageContainingAll("exited with code 1", "no-such-option");
        }
    }

    @Test
    void sentinelsPromoteTheReplica() {
        try (var group = new RedisSentinel().start()) {
            group.master().command("SET", "key", "value");
            group.replica().awaitReply("value", "GET", "key");

            Redis dead = group.failOver();
            assertThat(dead.isAlive()).isFalse();
            assertThat(group.master().command("GETSET", "key", "newer")).isEqualTo("value");
        }
    }

    @Test
    void aClusterSpreadsItsSlots() {
        try (var cluster = new RedisCluster().start()) {
            Redis last = cluster.masters().get(2);
            last.command("SET", "foo", "value");
            assertThatThrownBy(() -> cluster.masters().get(0).command("GET", "foo"))
                    .hasMessageContainingAll("MOVED", ":" + last.port());
            assertThat(cluster.dump()).isEqualTo("foo value\n");
        }
    }
}
