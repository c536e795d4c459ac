package nl.aisgateway.bank.volksbank;

/** Which way money moves, seen from the account. */
enum Direction {
    IN,
    OUT
}
