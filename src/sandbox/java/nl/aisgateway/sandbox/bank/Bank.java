package nl.aisgateway.sandbox.bank;

import java.time.Instant;
import java.util.List;
import java.util.Set;

/** Everything that the bank's endpoints share. */
final class Bank {
    final Rules rules;
    final BankClock clock;
    final Customers customers;
    final Consents consents;
    final Tokens tokens;
    final Tally tally = new Tally();
    final Faults faults = new Faults();

    // Known once the servers listen.
    String apiOrigin = "";
    String browserOrigin = "";
    String trapOrigin = "";

    /** Whether anything may have changed since the last save. */
    boolean unsaved = true;

    Bank(Rules rules, SavedState state) {
        this.rules = rules;
        this.clock = state.clock();
        this.customers = state.customers();
        this.consents = state.consents();
        this.tokens = new Tokens(state.tokenKey());
    }

    /** A code or token of the consent's current generation. */
    String issue(Tokens.Kind kind, Consent consent, Instant expiresAt) {
        String secret = tokens.sign(new Tokens.Token(kind, consent.terms.id(), consent.generation, expiresAt));
        if (rules.recordSecrets) {
            tally.secrets.add(secret);
        }
        return secret;
    }

    /** Approves a waiting consent for some of a customer's accounts, and gives its code. */
    String approve(Consent consent, Customer customer, List<String> accountIds) {
        Instant now = clock.now();
        if (consent.status(now) != ConsentStatus.RECEIVED) {
            throw new IllegalArgumentException("the consent is no longer waiting for approval");
        }
        if (accountIds.isEmpty() || !Set.copyOf(customer.accountIds).containsAll(accountIds)) {
            throw new IllegalArgumentException("choose one or more of the customer's own accounts");
        }
        consent.customerId = customer.id;
        consent.accountIds = accountIds.stream().distinct().toList();
        consent.change(ConsentStatus.VALID, now);
        return issue(Tokens.Kind.CODE, consent, now.plus(Consent.STEP_TIME));
    }
}
