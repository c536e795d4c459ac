package nl.aisgateway.support;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Background work that runs at once, and again a pause after each end. A failure does not stop it. */
public final class Repeater {
    private static final Logger LOG = Logger.getLogger(Repeater.class);

    private final Vertx vertx;
    private final String name;
    private final Duration pause;
    private final Supplier<Uni<Void>> work;
    private volatile boolean stopped;
    private volatile boolean failing;

    /** The name says in a log what failed. The work must not block. */
    public Repeater(Vertx vertx, String name, Duration pause, Supplier<Uni<Void>> work) {
        this.vertx = vertx;
        this.name = name;
        this.pause = pause;
        this.work = work;
    }

    public void start() {
        vertx.runOnContext(ignored -> run());
    }

    /** Starts no more runs. One that is under way goes on to its end. */
    public void stop() {
        stopped = true;
    }

    private void run() {
        if (!stopped) {
            Uni.createFrom().deferred(work::get).subscribe().with(done -> again(false), this::failed);
        }
    }

    /** Warns once for a run of failures. */
    private void failed(Throwable failure) {
        if (!failing && !stopped) {
            LOG.warnf("%s failed, and will be tried again: %s", name, Failures.describe(failure));
        }
        again(true);
    }

    private void again(boolean afterFailure) {
        failing = afterFailure;
        if (!stopped) {
            vertx.setTimer(Math.max(1, pause.toMillis()), timer -> run());
        }
    }
}
