package nl.aisgateway.sandbox.bank;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When a call came, and what became of its reply and its connection. */
final class Receipt {
    /** One connection, shared by the receipts of all its calls. */
    static final class Line {
        @Nullable
        Instant closedAt;

        @Nullable
        String clientSerial;
    }

    final Instant at;
    final Line line;
    ReplyFate fate = ReplyFate.HELD;
    Instant fateSince;

    Receipt(Instant at, Line line) {
        this.at = at;
        this.fateSince = at;
        this.line = line;
    }
}
