package nl.aisgateway.connection;

/** One version of a connection, ready for either store. */
record Snapshot(Connection connection, Agenda agenda, Sealed sealed) {}
