package nl.aisgateway.sandbox.faults;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import nl.aisgateway.sandbox.bank.ConsentInfo;
import nl.aisgateway.sandbox.bank.Fault;
import nl.aisgateway.sandbox.bank.Operation;
import nl.aisgateway.sandbox.bank.ReplyFate;
import nl.aisgateway.sandbox.bank.SandboxControl;

/** A refresh that the bank has carried out, and whose reply it holds back until this is closed. */
record HeldReply(SandboxControl bank, int faultId, Replica holder, ConsentInfo consent) implements AutoCloseable {
    /** Catches the next refresh that fits the stall, which must be a {@link Fault#stallAfter()}. */
    static HeldReply catchNext(SandboxControl bank, List<Replica> replicas, Fault stall) {
        Instant since = bank.now();
        int faultId = bank.inject(stall.on(Operation.REFRESH_TOKEN).times(1));
        if (!Waits.within(Waits.PATIENCE, () -> bank.fault(faultId).held() == 1)) {
            bank.clearFault(faultId);
            throw new IllegalStateException("No replica refreshed a token");
        }
        ConsentInfo consent = bank.consents().stream()
                .filter(each -> each.lastTokenReply() == ReplyFate.HELD)
                .filter(each -> !requireNonNull(each.lastTokenAt()).isBefore(since))
                .findFirst()
                .orElseThrow();
        Replica holder = replicas.stream()
                .filter(replica -> replica.serial().equals(consent.lastTokenClient()))
                .findFirst()
                .orElseThrow();
        return new HeldReply(bank, faultId, holder, consent);
    }

    /** Sends the reply now. */
    void release() {
        bank.release(faultId);
    }

    @Override
    public void close() {
        bank.clearFault(faultId);
    }
}
