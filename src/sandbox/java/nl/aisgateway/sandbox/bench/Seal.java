package nl.aisgateway.sandbox.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Format 1 of a connection's sealed state. The header is the format, the key id's length, the key id and a nonce; the
 * cipher is AES-GCM, under an HMAC of the connection's id.
 */
final class Seal {
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;

    private final SecureRandom random = new SecureRandom();
    private final String keyId;
    private final byte[] key;

    /** Takes the first key of {@code AIS_ENCRYPTION_KEYS}. */
    Seal(String keys) {
        String[] parts = keys.split("[:,]", -1);
        keyId = parts[0];
        key = Base64.getDecoder().decode(parts[1]);
    }

    String keyId() {
        return keyId;
    }

    byte[] open(UUID connection, byte[] sealed) {
        int header = 2 + sealed[1] + NONCE_BYTES;
        return crypt(
                Cipher.DECRYPT_MODE,
                connection,
                Arrays.copyOf(sealed, header),
                Arrays.copyOfRange(sealed, header, sealed.length));
    }

    byte[] close(UUID connection, byte[] state) {
        byte[] id = keyId.getBytes(UTF_8);
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        byte[] header = ByteBuffer.allocate(2 + id.length + NONCE_BYTES)
                .put((byte) 1)
                .put((byte) id.length)
                .put(id)
                .put(nonce)
                .array();
        byte[] body = crypt(Cipher.ENCRYPT_MODE, connection, header, state);
        return ByteBuffer.allocate(header.length + body.length)
                .put(header)
                .put(body)
                .array();
    }

    private byte[] crypt(int mode, UUID connection, byte[] header, byte[] content) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    mode,
                    new SecretKeySpec(mac.doFinal(("connection:" + connection).getBytes(UTF_8)), "AES"),
                    new GCMParameterSpec(TAG_BITS, header, header.length - NONCE_BYTES, NONCE_BYTES));
            cipher.updateAAD(header);
            return cipher.doFinal(content);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("The gateway seals its state in another way than format 1", e);
        }
    }
}
