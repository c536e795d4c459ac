package nl.aisgateway.sync;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import nl.aisgateway.connection.BankSessions;
import nl.aisgateway.connection.Connection;
import nl.aisgateway.connection.ConnectionRef;
import nl.aisgateway.connection.ConnectionSettings;
import nl.aisgateway.connection.ConnectionStore;
import nl.aisgateway.connection.Lease;
import nl.aisgateway.connection.RequestLog;
import nl.aisgateway.ledger.AccountHolds;
import nl.aisgateway.support.Background;
import nl.aisgateway.support.Steps;

/** Opens attempts, keeps their leases alive, and clears up after them. */
@Singleton
class Attempts {
    private static final Duration TICK = Duration.ofMillis(250);

    private final ConnectionStore store;
    private final BankSessions sessions;
    private final AccountHolds holds;
    private final RequestLog requests;
    private final Background background;
    private final Clock clock;
    private final Duration leaseLength;

    Attempts(
            ConnectionStore store,
            BankSessions sessions,
            AccountHolds holds,
            RequestLog requests,
            Background background,
            Clock clock,
            ConnectionSettings settings) {
        this.store = store;
        this.sessions = sessions;
        this.holds = holds;
        this.requests = requests;
        this.background = background;
        this.clock = clock;
        this.leaseLength = settings.lease();
    }

    Lease newLease() {
        return Lease.take(clock.instant(), leaseLength);
    }

    Attempt open(Connection connection) {
        return new Attempt(connection, sessions.open(connection), clock);
    }

    /** Ends when the attempt must stop: at a shutdown, at the end of its access, or when its lease is lost. */
    Uni<Void> watch(ConnectionRef ref, Attempt attempt) {
        return Steps.whileTrue(() -> Background.pause(TICK).chain(() -> mayGoOn(ref, attempt)));
    }

    /** Never fails: a hold that stays runs out by itself. */
    Uni<Void> close(Attempt attempt) {
        return requests.note(attempt.scope().syncId(), attempt.session())
                .chain(() -> holds.release(attempt.scope()))
                .ifNoItem()
                .after(leaseLength.dividedBy(10))
                .recoverWithUni(Steps::done)
                .onFailure()
                .recoverWithNull();
    }

    private Uni<Boolean> mayGoOn(ConnectionRef ref, Attempt attempt) {
        Instant now = clock.instant();
        boolean alive = !background.isStopping() && !attempt.isOver();
        if (!alive
                || now.plus(leaseLength.multipliedBy(2).dividedBy(3))
                        .isBefore(attempt.lease().until())) {
            return Uni.createFrom().item(alive);
        }
        Lease extended = new Lease(attempt.lease().owner(), now.plus(leaseLength));
        return store.record(ref, connection -> SyncSettlement.extend(connection, extended))
                .map(connection -> SyncSettlement.holds(connection, extended))
                .invoke(held -> attempt.extendTo(held ? extended : attempt.lease()))
                .onFailure()
                .recoverWithItem(failure -> !ConnectionStore.isGone(failure));
    }
}
