package nl.aisgateway.sandbox.bank;

import java.nio.file.Path;

/** The PEM files of a client certificate, and its serial number in hex. */
public record ClientCertificate(Path certificate, Path key, String serial) {}
