package nl.aisgateway.bank.volksbank;

import io.vertx.core.buffer.Buffer;
import nl.aisgateway.bank.BankFailure;
import org.jspecify.annotations.Nullable;

/**
 * What the bank answered.
 *
 * @param defect why the body is not whole, if it is not
 */
record Reply(
        int status,
        @Nullable String retryAfter,
        Buffer body,
        @Nullable BankFailure defect) {
    boolean isSuccess() {
        return status / 100 == 2;
    }

    @Override
    public String toString() {
        return "Reply[" + status + "]";
    }
}
