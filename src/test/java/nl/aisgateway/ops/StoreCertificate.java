package nl.aisgateway.ops;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import nl.aisgateway.sandbox.stack.Cleanup;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** PEM files of a self-signed certificate for the name {@code localhost}, and not for its address. */
record StoreCertificate(Path certificate, Path key) {
    static StoreCertificate create() throws GeneralSecurityException, IOException, OperatorCreationException {
        var generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        var keys = generator.generateKeyPair();
        var name = new X500Name("CN=test store");
        var from = Timestamp.from(Instant.now().minus(Duration.ofHours(1)));
        var until = Timestamp.from(Instant.now().plus(Duration.ofDays(1)));
        var host = new GeneralNames(new GeneralName(GeneralName.dNSName, "localhost"));
        var signed = new JcaX509v3CertificateBuilder(name, BigInteger.ONE, from, until, name, keys.getPublic())
                .addExtension(Extension.subjectAlternativeName, false, host)
                .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()));
        return new StoreCertificate(
                ownersOnlyPem("CERTIFICATE", signed.getEncoded()),
                ownersOnlyPem("PRIVATE KEY", keys.getPrivate().getEncoded()));
    }

    private static Path ownersOnlyPem(String label, byte[] content) throws IOException {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content);
        Path file = Files.createTempFile(Cleanup.scratchDirectory("tls"), "store", ".pem");
        return Files.writeString(file, "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n".formatted(label, body));
    }
}
