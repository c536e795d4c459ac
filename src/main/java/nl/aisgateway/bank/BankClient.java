package nl.aisgateway.bank;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import nl.aisgateway.model.BankAccount;
import nl.aisgateway.model.BankBalance;
import nl.aisgateway.model.PageRequest;

/**
 * What a bank's wire code offers to {@link GuardedBank}: the calls of {@link Bank}, each as one request that starts at
 * once, keeps to its {@link Attempt} and fails with {@link BankFailure}. It has no timeout and no retry of its own.
 */
public interface BankClient {
    CompletionStage<String> createConsent(Attempt attempt, ConsentTerms terms);

    URI authorizationUrl(String consentId, String state);

    CompletionStage<ConsentStatus> consentStatus(Attempt attempt, String consentId);

    CompletionStage<TokenPair> redeem(Attempt attempt, String code);

    CompletionStage<TokenPair> refresh(Attempt attempt, String refreshToken);

    CompletionStage<ConsentTerms> consent(Attempt attempt, Credentials credentials);

    CompletionStage<Void> deleteConsent(Attempt attempt, Credentials credentials);

    CompletionStage<List<BankAccount>> accounts(Attempt attempt, Credentials credentials);

    CompletionStage<Optional<BankBalance>> balance(Attempt attempt, Credentials credentials, BankAccount account);

    CompletionStage<Page> transactions(
            Attempt attempt, Credentials credentials, BankAccount account, PageRequest request);
}
