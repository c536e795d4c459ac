package nl.aisgateway.event;

import java.net.URI;

/**
 * A client's webhook.
 *
 * @param url may hold a secret of the receiver's, so it is never shown
 */
public record Receiver(String client, String tenant, URI url, Signer signer) {
    @Override
    public String toString() {
        return "Receiver[" + client + "]";
    }
}
