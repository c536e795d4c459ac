package nl.aisgateway.connection;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.function.UnaryOperator;
import nl.aisgateway.bank.BankFailure;
import nl.aisgateway.bank.Banks;
import nl.aisgateway.model.Reason;

/** Spends an authorization code whose lease is held, and stores what came of it. */
@Singleton
class CodeExchange {
    private final ConnectionStore store;
    private final PairKeeper keeper;
    private final Banks banks;
    private final Clock clock;

    CodeExchange(ConnectionStore store, PairKeeper keeper, Banks banks, Clock clock) {
        this.store = store;
        this.keeper = keeper;
        this.banks = banks;
        this.clock = clock;
    }

    /** Ends with the link redeemed or failed. Fails if the bank did not take the code, which can then be tried again. */
    Uni<Void> redeem(ConnectionRef ref, Link link) {
        Instant askedAt = clock.instant();
        String consentId = link.invitation().consentId();
        return banks.of(ref.bank())
                .redeem(
                        requireNonNull(link.step().code()),
                        late -> keeper.keepLate(ref, Grant.first(consentId, late, askedAt)))
                .chain(pair -> keeper.keep(ref, Grant.first(consentId, pair, askedAt)))
                .onFailure(BankFailure.class)
                .recoverWithUni(failure -> settle(ref, link, failure));
    }

    private Uni<Void> settle(ConnectionRef ref, Link link, BankFailure failure) {
        if (failure.replyLost() || Lapses.endsConsent(failure)) {
            Reason reason = failure.replyLost() ? Reason.CODE_REPLY_LOST : Reason.CODE_REJECTED;
            return ifUnchanged(ref, link, connection -> connection.failLink(reason, clock.instant()));
        }
        return ifUnchanged(ref, link, connection -> connection.withLink(link.unredeemed()))
                .onItem()
                .failWith(() -> failure);
    }

    private Uni<Void> ifUnchanged(ConnectionRef ref, Link link, UnaryOperator<Connection> step) {
        return store.record(ref, connection -> link.equals(connection.link()) ? step.apply(connection) : connection)
                .replaceWithVoid();
    }
}
