package nl.aisgateway.bank.volksbank;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A certificate authority that lives for one test run. */
final class Authority {
    record Pem(String certificate, String key) {}

    private final X500Name name;
    private final KeyPair keys = keys("EC");
    private final String certificate;

    Authority(String commonName) {
        name = new X500Name("CN=" + commonName);
        certificate = sign(name, keys, 365, null);
    }

    String certificate() {
        return certificate;
    }

    Pem client(String commonName, int days) {
        return issue(commonName, keys("EC"), days, "192.0.2.1");
    }

    Pem rsaClient() {
        return issue("rsa", keys("RSA"), 30, "192.0.2.1");
    }

    KeyCertOptions server(String address) {
        Pem pem = issue("bank", keys("EC"), 30, address);
        try {
            return KeyCertOptions.wrap(new PemKeyCertOptions()
                    .setCertValue(Buffer.buffer(pem.certificate()))
                    .setKeyValue(Buffer.buffer(pem.key()))
                    .getKeyManagerFactory(null));
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private Pem issue(String commonName, KeyPair pair, int days, String address) {
        try {
            return new Pem(
                    sign(new X500Name("CN=" + commonName), pair, days, address),
                    pem(new JcaPKCS8Generator(pair.getPrivate(), null)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String sign(X500Name subject, KeyPair pair, int days, String address) {
        Instant now = Instant.now();
        var builder = new JcaX509v3CertificateBuilder(
                name,
                BigInteger.valueOf(System.nanoTime()).abs(),
                Date.from(now.minusSeconds(60)),
                Date.from(now.plus(Duration.ofDays(days))),
                subject,
                pair.getPublic());
        try {
            if (address == null) {
                builder.addExtension(Extension.basicConstraints, true, new BasicConstraints(true));
            } else {
                builder.addExtension(
                        Extension.subjectAlternativeName,
                        false,
                        new GeneralNames(new GeneralName(GeneralName.iPAddress, address)));
            }
            return pem(builder.build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
        } catch (IOException | OperatorCreationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String pem(Object value) throws IOException {
        StringWriter text = new StringWriter();
        try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
            writer.writeObject(value);
        }
        return text.toString();
    }

    private static KeyPair keys(String algorithm) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
            generator.initialize(algorithm.equals("EC") ? 256 : 2048);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
