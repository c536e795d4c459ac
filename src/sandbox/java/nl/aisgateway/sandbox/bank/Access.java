package nl.aisgateway.sandbox.bank;

import static java.util.Objects.requireNonNull;

import java.util.UUID;

/** Decides whether a call's access token and consent let it through. */
final class Access {
    private final Bank bank;

    Access(Bank bank) {
        this.bank = bank;
    }

    /** The consent, in any status, to which the call's live access token belongs. */
    Consent authenticated(Call call) {
        Consent consent = call.knownConsent();
        Tokens.Token token = requireNonNull(call.token());
        if (!token.consentId().equals(consent.terms.id())) {
            throw Refusal.of(401, "CONSENT_INVALID", "The consent is not valid for this service.")
                    .violating("the access token belongs to another consent");
        }
        if (call.at().isAfter(token.expiresAt()) || token.generation() < consent.oldestLiveAccessToken) {
            bank.tally.expiredTokenUses++;
            throw switch (call.dialect()) {
                case DOCUMENTED -> Refusal.of(401, "INVALID_JWT_TOKEN", "JWT token is invalid.");
                case LIVE -> Refusal.empty(401);
                case V1_1 -> Refusal.empty(403);
            };
        }
        return consent;
    }

    Consent valid(Call call) {
        Consent consent = authenticated(call);
        boolean documented = call.dialect() == Dialect.DOCUMENTED;
        return switch (consent.status(bank.clock.now())) {
            case VALID -> consent;
            case RECEIVED, REJECTED -> throw Refusal.of(401, "CONSENT_INVALID", "The mandate has an invalid status.");
            case REVOKED_BY_PSU -> throw Refusal.of(401, "CONSENT_INVALID", "The mandate is revoked.");
            case TERMINATED_BY_TPP ->
                throw documented
                        ? Refusal.of(401, "CONSENT_INVALID", "The mandate has been deleted by the TPP.")
                        : Refusal.of(403, "CONSENT_INVALID", "The consent has been deleted by the TPP.");
            case EXPIRED -> throw expired(consent, documented);
        };
    }

    /** A valid consent whose customer allows access. This call stops the clock on the first read. */
    Consent readable(Call call) {
        Consent consent = valid(call);
        consent.read = true;
        if (bank.customers.customer(call.brand(), requireNonNull(consent.customerId)).blocked) {
            throw Refusal.of(403, "SERVICE_BLOCKED", "This account's master switch is switched off.");
        }
        return consent;
    }

    /** The ledger of the account in the call's path. */
    Ledger ledger(Call call) {
        Consent consent = readable(call);
        if (!RequestRules.UUID_FORMAT.matcher(call.pathId()).matches()) {
            throw Refusal.badFormat("the account id must be a UUID");
        }
        String accountId = consent.accountOf(UUID.fromString(call.pathId()));
        if (accountId == null) {
            throw Refusal.of(403, "RESOURCE_UNKNOWN", "The consentId and resourceId combination is invalid.")
                    .violating("the resourceId is not of this consent");
        }
        Account account = bank.customers.account(accountId);
        return switch (account.state) {
            case OPEN -> bank.customers.ledger(account);
            case BLOCKED ->
                throw Refusal.of(403, "SERVICE_BLOCKED", "The requested service is not allowed for this account.");
            case UNKNOWN, REMOVED -> throw Refusal.of(403, "RESOURCE_UNKNOWN", "The account could not be found.");
        };
    }

    private static Refusal expired(Consent consent, boolean documented) {
        if (!consent.missedFirstRead) {
            return Refusal.of(401, "CONSENT_EXPIRED", "The expiration date of the mandate has been expired.");
        }
        return documented
                ? Refusal.of(401, "CONSENT_EXPIRED", "The consent should be executed once within 10 minutes.")
                : Refusal.of(400, "CONSENT_FAILED", "The consent can no longer be used.");
    }
}
