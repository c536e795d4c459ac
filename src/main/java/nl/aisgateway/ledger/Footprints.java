package nl.aisgateway.ledger;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.SqlClient;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import nl.aisgateway.support.Digests;
import nl.aisgateway.support.Sql;
import nl.aisgateway.support.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the pages and links of a walk, through its retries. A page that came twice would have its rows without a
 * reference counted twice.
 */
final class Footprints {
    private static final String LEAVE = "INSERT INTO sighting SELECT $1, unnest($2::uuid[]), 1 ON CONFLICT DO NOTHING";

    private Footprints() {}

    /** Fails with {@link WalkInCircles} on a footprint that is there already. */
    static Uni<Void> leave(SqlClient tx, UUID accountId, Walk walk, List<Incoming> rows, @Nullable String nextCursor) {
        boolean onlyPage = walk.cursor() == null && nextCursor == null;
        List<UUID> prints = new ArrayList<>();
        if (nextCursor != null) {
            prints.add(Digests.key("link " + nextCursor));
        }
        // One row alone can rightly come again: the bank may count the row that a link starts from.
        List<Incoming> referenced =
                rows.stream().filter(row -> row.reference() != null).toList();
        if (!referenced.isEmpty() && rows.size() > 1) {
            prints.add(Digests.key("page " + rows.size() + referenced.get(0).document()
                    + referenced.get(referenced.size() - 1).document()));
        }
        if (onlyPage || prints.isEmpty()) {
            return Steps.done();
        }
        return Sql.run(tx, LEAVE, accountId, prints.toArray(UUID[]::new))
                .chain(left ->
                        left.rowCount() < prints.size() ? Uni.createFrom().failure(new WalkInCircles()) : Steps.done());
    }
}
