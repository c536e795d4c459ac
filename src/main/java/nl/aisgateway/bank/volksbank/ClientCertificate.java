package nl.aisgateway.bank.volksbank;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import nl.aisgateway.bank.volksbank.TlsFiles.Contents;
import nl.aisgateway.model.Brand;
import nl.aisgateway.support.BadSetting;
import nl.aisgateway.support.Failures;
import org.jboss.logging.Logger;

/** The certificate that one brand sees, kept in step with its files. */
final class ClientCertificate {
    private static final Logger LOG = Logger.getLogger(ClientCertificate.class);

    private record Checked(Contents contents, Instant expiresAt) {}

    private final Brand brand;
    private final TlsFiles files;

    private volatile Checked inUse;
    private volatile String lastProblem = "";
    private volatile boolean stopped;

    ClientCertificate(Brand brand, TlsFiles files) {
        this.brand = brand;
        this.files = files;
        Contents contents = files.contents();
        this.inUse = new Checked(contents, files.check(contents));
    }

    Contents contents() {
        return inUse.contents();
    }

    double daysLeft(Clock clock) {
        return Duration.between(clock.instant(), inUse.expiresAt()).toMinutes() / (24.0 * 60);
    }

    /** Reads the files again after each interval, and gives {@code swap} every change that is whole. */
    void watch(Vertx vertx, Duration interval, Function<Contents, Future<?>> swap) {
        vertx.setTimer(interval.toMillis(), timer -> {
            if (!stopped) {
                vertx.executeBlocking(this::readChange, false)
                        .compose(change -> change.map(next -> adopt(next, swap)).orElseGet(Future::succeededFuture))
                        .onSuccess(done -> lastProblem = "")
                        .onFailure(this::warnOnce)
                        .onComplete(done -> watch(vertx, interval, swap));
            }
        });
    }

    void stop() {
        stopped = true;
    }

    private Optional<Checked> readChange() {
        Contents now = files.contents();
        return now.equals(inUse.contents()) ? Optional.empty() : Optional.of(new Checked(now, files.check(now)));
    }

    private Future<Void> adopt(Checked next, Function<Contents, Future<?>> swap) {
        return swap.apply(next.contents()).<Void>mapEmpty().onSuccess(done -> {
            inUse = next;
            LOG.infof("Reloaded the TLS files for %s; the certificate expires at %s", brand.code(), next.expiresAt());
        });
    }

    private void warnOnce(Throwable failure) {
        String problem =
                failure instanceof BadSetting ? String.valueOf(failure.getMessage()) : Failures.describe(failure);
        if (!problem.equals(lastProblem)) {
            LOG.warnf("Keeping the previous certificate for %s: %s", brand.code(), problem);
        }
        lastProblem = problem;
    }
}
