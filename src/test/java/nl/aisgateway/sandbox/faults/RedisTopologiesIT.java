package nl.aisgateway.sandbox.faults;

import static nl.aisgateway.sandbox.faults.Scene.SHORT_LIVED;
import static nl.aisgateway.sandbox.faults.Scene.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import nl.aisgateway.sandbox.bank.Brand;
import nl.aisgateway.sandbox.bank.ConsentStatus;
import nl.aisgateway.sandbox.stack.RedisCluster;
import nl.aisgateway.sandbox.stack.RedisSentinel;
import nl.aisgateway.sandbox.stack.Stack;
import org.junit.jupiter.api.Test;

/** A connection's life, from link to close, on the forms of Redis that production runs. */
class RedisTopologiesIT {
    @Test
    void connectionsLiveThroughASentinelFailover() {
        RedisSentinel sentinel = new RedisSentinel().start();
        try (Stack stack = Scene.options().redis(sentinel).start()) {
            Scene scene = new Scene(stack);
            Replica replica = started(stack);
            Member before = scene.link(replica, SHORT_LIVED);
            scene.spendQuota(before, replica);

            try (HeldReply reply = scene.holdRefresh(before, List.of(replica))) {
                sentinel.failOver();
                reply.release();
            }

            scene.awaitRefresh(before);
            Member after = scene.link(replica, Brand.ASNBANK, SHORT_LIVED);
            scene.spendQuota(after, replica);
            assertTheRestOfTheirLives(scene, replica, List.of(before, after));
        }
    }

    @Test
    void connectionsLiveOnAClusterOfThreeNodes() {
        RedisCluster cluster = new RedisCluster().start();
        try (Stack stack = Scene.options().redis(cluster).start()) {
            Scene scene = new Scene(stack);
            Replica replica = started(stack);
            List<Member> members = Stream.of(Brand.values())
                    .map(brand -> scene.link(replica, brand, SHORT_LIVED))
                    .toList();
            members.forEach(member -> scene.spendQuota(member, replica));
            assertThat(cluster.masters())
                    .filteredOn(node -> node.dump().contains(":state:"))
                    .hasSizeGreaterThan(1);

            cluster.flushAll();

            assertTheRestOfTheirLives(scene, replica, members);
        }
    }

    private static Replica started(Stack stack) {
        Replica replica = Replica.of(stack);
        // The held reply must outlast the election of a master.
        replica.process().set("AIS_BANK_TIMEOUT", "15s").set("AIS_LEASE", "20s").start();
        return replica;
    }

    private static void assertTheRestOfTheirLives(Scene scene, Replica replica, List<Member> members) {
        for (Member member : members) {
            scene.awaitRefresh(member);
            scene.assertQuotaIsSpent(member, replica);
            scene.assertSyncsANewPayment(member, replica);
            assertThat(scene.stack().redisStore().dump()).contains(member.connectionId());
            member.psu(replica).close(member.connectionId());
        }
        for (Member member : members) {
            patiently().until(() -> scene.consent(member).status() == ConsentStatus.TERMINATED_BY_TPP);
            assertThat(scene.replays(member)).isEmpty();
            assertThat(scene.stack().redisStore().dump()).doesNotContain(member.connectionId());
        }
    }
}
