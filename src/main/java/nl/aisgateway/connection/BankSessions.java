package nl.aisgateway.connection;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Clock;
import nl.aisgateway.bank.Banks;

/** Opens sessions at the bank. */
@Singleton
public class BankSessions {
    private final Banks banks;
    private final TokenRefresher refresher;
    private final Clock clock;

    BankSessions(Banks banks, TokenRefresher refresher, Clock clock) {
        this.banks = banks;
        this.refresher = refresher;
        this.clock = clock;
    }

    /** On the consent that a live connection runs on. */
    public BankSession open(Connection connection) {
        return open(connection.ref(), requireNonNull(connection.consent().grant()));
    }

    BankSession open(ConnectionRef ref, Grant grant) {
        return new BankSession(banks.of(ref.bank()), refresher, clock, ref, grant);
    }
}
