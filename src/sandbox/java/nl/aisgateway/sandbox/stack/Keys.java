package nl.aisgateway.sandbox.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.UUID;

/** The keys of one stack, all derived from a random seed in its directory, so that they last as long as its data. */
final class Keys {
    private final String seed;

    Keys(Path directory) {
        Path file = directory.resolve("key-seed");
        try {
            if (!Files.exists(file)) {
                Path ownersOnly = Files.createTempFile(Files.createDirectories(directory), "key-seed", ".new");
                Files.move(Files.writeString(ownersOnly, UUID.randomUUID() + "." + UUID.randomUUID()), file);
            }
            seed = Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot keep keys in " + file, e);
        }
    }

    String encryptionKeys() {
        return "k1:" + Base64.getEncoder().encodeToString(sha256(seed + " encryption"));
    }

    String apiKey(String client) {
        return "sandbox_" + HexFormat.of().formatHex(sha256(seed + " client " + client), 0, 20);
    }

    String apiKeyHash(String client) {
        return HexFormat.of().formatHex(sha256(apiKey(client)));
    }

    private static byte[] sha256(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
