package nl.aisgateway.connection;

import io.smallrye.mutiny.Uni;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import nl.aisgateway.bank.Bank;
import nl.aisgateway.bank.BankFailure;
import nl.aisgateway.bank.BankFailure.Kind;
import nl.aisgateway.bank.Credentials;
import nl.aisgateway.model.Reason;
import nl.aisgateway.support.Steps;

/** Calls on one consent, one at a time, each with a token that is still good. */
public final class BankSession {
    private static final int MOST_TOKENS_PER_CALL = 4;

    private final Bank bank;
    private final TokenRefresher refresher;
    private final Clock clock;
    private final ConnectionRef ref;
    private final java.util.Queue<UUID> requestIds = new ConcurrentLinkedQueue<>();
    private volatile Grant grant;

    BankSession(Bank bank, TokenRefresher refresher, Clock clock, ConnectionRef ref, Grant grant) {
        this.bank = bank;
        this.refresher = refresher;
        this.clock = clock;
        this.ref = ref;
        this.grant = grant;
    }

    /** If the bank refuses a token that should have been good, the call is repeated once with the next. */
    public <T> Uni<T> call(BiFunction<Bank, Credentials, Uni<T>> call) {
        return Uni.createFrom()
                .deferred(() -> grant.isUsable(clock.instant()) ? Steps.done() : nextToken())
                .chain(() -> attempt(call, MOST_TOKENS_PER_CALL - 1));
    }

    /** Why the consent has ended, given the refusal that showed it. */
    public Uni<Reason> lapseReason(BankFailure refusal) {
        return Lapses.reason(bank, grant.consentId(), refusal, requestIds::add);
    }

    /** Why the consent has ended, if its status says that it has. */
    public Uni<Optional<Reason>> lapseByStatus() {
        return Lapses.status(bank, grant.consentId(), requestIds::add).map(Lapses::reason);
    }

    /** The ids of the requests that were sent since this was last called. */
    public List<UUID> takeRequestIds() {
        List<UUID> ids = new ArrayList<>();
        for (UUID id = requestIds.poll(); id != null; id = requestIds.poll()) {
            ids.add(id);
        }
        return ids;
    }

    private <T> Uni<T> attempt(BiFunction<Bank, Credentials, Uni<T>> call, int repeats) {
        return call.apply(bank, grant.credentials(requestIds::add))
                .onFailure(failure -> repeats > 0 && BankFailure.is(failure, Kind.TOKEN_EXPIRED))
                .recoverWithUni(() -> {
                    // A token that ran out between retries was not refused, so it does not use up the one repeat.
                    int left = grant.isUsable(clock.instant()) ? 0 : repeats - 1;
                    return nextToken().chain(() -> attempt(call, left));
                });
    }

    private Uni<Void> nextToken() {
        return refresher.replace(ref, grant).invoke(next -> grant = next).replaceWithVoid();
    }
}
