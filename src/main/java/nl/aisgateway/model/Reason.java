package nl.aisgateway.model;

/** Why a connection, a renewal or an account is not in use. */
public enum Reason implements Coded {
    REJECTED_BY_PSU,
    TIMED_OUT,
    AUTHORIZATION_FAILED,
    CODE_REJECTED,
    CODE_REPLY_LOST,
    ACCOUNT_MISMATCH,
    ACCESS_SWITCHED_OFF,
    CONSENT_EXPIRED,
    CONSENT_INVALID,
    REVOKED_BY_PSU,
    TOKEN_REJECTED,
    ONE_OFF_USED,
    CLOSED_BY_APP,
    ACCOUNT_UNKNOWN
}
