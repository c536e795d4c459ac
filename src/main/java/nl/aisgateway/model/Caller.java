package nl.aisgateway.model;

/** The client behind a request, and that request's id, for the audit trail. */
public record Caller(String client, String requestId) {}
