package nl.aisgateway.sandbox.bank;

/** An injected fault: how many calls it has struck, and how many of them it holds now. */
public record FaultInfo(int id, long hits, int held) {}
