package nl.aisgateway.event;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import nl.aisgateway.support.Database;
import nl.aisgateway.support.Env;
import nl.aisgateway.support.Repeater;

/** Keeps a lane running for each receiver, so that a dead or slow one delays nobody else. */
@Singleton
final class Webhooks {
    private static final Duration POLL = Duration.ofMillis(500);

    private final List<Repeater> lanes = new ArrayList<>();
    private volatile boolean stopped;

    Webhooks(Env env, Vertx vertx, Database database, Clock clock, MeterRegistry meters) {
        WebhookSettings settings = WebhookSettings.read(env);
        Duration pause = Collections.min(List.of(POLL, settings.retryDelay()));
        for (Receiver receiver : settings.receivers()) {
            WebhookLane lane = new WebhookLane(receiver, settings, vertx, database, clock, meters);
            lanes.add(new Repeater(vertx, "Delivering webhooks to " + receiver.client(), pause, () -> drain(lane)));
        }
    }

    void start(@Observes StartupEvent event) {
        lanes.forEach(Repeater::start);
    }

    void stop(@Observes ShutdownEvent event) {
        stopped = true;
        lanes.forEach(Repeater::stop);
    }

    private Uni<Void> drain(WebhookLane lane) {
        return Multi.createBy()
                .repeating()
                .uni(lane::deliverBatch)
                .whilst(more -> more && !stopped)
                .onItem()
                .ignoreAsUni();
    }
}
