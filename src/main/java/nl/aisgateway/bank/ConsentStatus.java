package nl.aisgateway.bank;

public enum ConsentStatus {
    RECEIVED,
    REJECTED,
    VALID,
    REVOKED_BY_PSU,
    EXPIRED,
    TERMINATED_BY_TPP,
    UNKNOWN
}
