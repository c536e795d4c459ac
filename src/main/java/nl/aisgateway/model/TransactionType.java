package nl.aisgateway.model;

public enum TransactionType implements Coded {
    TRANSFER,
    INSTANT_TRANSFER,
    STANDING_ORDER,
    DIRECT_DEBIT,
    IDEAL,
    CARD_PAYMENT,
    CASH,
    INTEREST,
    FEE,
    REFUND,
    OTHER
}
