package nl.aisgateway.sandbox.bank;

import java.time.Instant;

/** Trades a code or a refresh token, once, for the next token pair. */
final class TokenEndpoint {
    private final Bank bank;

    TokenEndpoint(Bank bank) {
        this.bank = bank;
    }

    Reply exchange(Call call) {
        boolean refresh = call.operation() == Operation.REFRESH_TOKEN;
        if (!refresh && !call.parameter("grant_type").equals("authorization_code")) {
            throw Refusal.badFormat("grant_type must be authorization_code or refresh_token");
        }
        Tokens.Token grant = call.token();
        Consent consent = call.consent();
        if (grant == null || consent == null) {
            throw dead(call).violating("this brand never issued the code or refresh token");
        }
        if (grant.generation() != consent.generation) {
            bank.tally.replay(call, consent, consent.spendOf(grant.generation()));
            throw dead(call);
        }
        Instant now = bank.clock.now();
        if (consent.status(now) != ConsentStatus.VALID
                || call.at().isAfter(grant.expiresAt())
                || (refresh && consent.refreshTokenDead)) {
            throw dead(call);
        }
        if (call.at().isAfter(consent.accessExpiresAt)) {
            bank.tally.lateRefreshes++;
        }
        consent.spend(call.receipt(), now.plusSeconds(bank.rules.tokenSeconds));
        Instant consentEnd = consent.terms
                .validUntil()
                .plusDays(1)
                .atStartOfDay(BankClock.ZONE)
                .toInstant();
        return Reply.json(
                200,
                Json.object()
                        .put("access_token", bank.issue(Tokens.Kind.ACCESS, consent, consent.accessExpiresAt))
                        .put("token_type", call.dialect() == Dialect.DOCUMENTED ? "Bearer" : "bearer")
                        .put("expires_in", bank.rules.tokenSeconds)
                        .put("refresh_token", bank.issue(Tokens.Kind.REFRESH, consent, consentEnd))
                        .put("scope", "AIS"));
    }

    private static Refusal dead(Call call) {
        return switch (call.dialect()) {
            case DOCUMENTED -> Refusal.oauth(400, "invalid_grant", "The grant is not valid.");
            case LIVE -> Refusal.oauth(400, "unsupported_grant_type", "The grant cannot be used.");
            case V1_1 -> Refusal.oauth(400, "invalid_request", "The token has expired.");
        };
    }
}
