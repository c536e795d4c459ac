package nl.aisgateway.sandbox.faults;

import java.util.List;
import java.util.Optional;
import nl.aisgateway.sandbox.bank.ConsentInfo;
import nl.aisgateway.sandbox.bank.Fault;
import nl.aisgateway.sandbox.bank.Operation;
import nl.aisgateway.sandbox.bank.ReplyFate;
import nl.aisgateway.sandbox.bank.SandboxControl;

/** A refresh that the bank has carried out, and whose reply it holds back until this is closed. */
record HeldReply(SandboxControl bank, int faultId, Replica holder, ConsentInfo consent) implements AutoCloseable {
    private static final int MOST_TRIES = 20;

    /** Catches the next refresh that fits the stall, which must be a {@link Fault#stallAfter()}. */
    static HeldReply catchNext(SandboxControl bank, List<Replica> replicas, Fault stall) {
        stall.on(Operation.REFRESH_TOKEN).times(1);
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            int faultId = bank.inject(stall);
            boolean held =
                    Waits.within(Waits.PATIENCE, () -> bank.fault(faultId).held() == 1);
            Optional<ConsentInfo> consent = bank.consents().stream()
                    .filter(each -> each.lastTokenReply() == ReplyFate.HELD)
                    .findFirst();
            if (consent.isPresent()) {
                return new HeldReply(bank, faultId, holderOf(consent.get(), replicas), consent.get());
            }
            // What the stall caught, if anything, was the refusal of a token that had been spent.
            bank.clearFault(faultId);
            if (!held) {
                break;
            }
        }
        throw new IllegalStateException("No replica refreshed a token");
    }

    private static Replica holderOf(ConsentInfo consent, List<Replica> replicas) {
        return replicas.stream()
                .filter(replica -> replica.serial().equals(consent.lastTokenClient()))
                .findFirst()
                .orElseThrow();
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
