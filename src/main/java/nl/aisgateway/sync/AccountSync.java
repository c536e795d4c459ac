package nl.aisgateway.sync;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import nl.aisgateway.bank.BankFailure;
import nl.aisgateway.bank.BankFailure.Kind;
import nl.aisgateway.connection.ConnectionSettings;
import nl.aisgateway.ledger.AccountHolds;
import nl.aisgateway.ledger.AccountHolds.Hold;
import nl.aisgateway.ledger.AccountRegister;
import nl.aisgateway.ledger.Bookmark;
import nl.aisgateway.ledger.PageWriter;
import nl.aisgateway.ledger.Walk;
import nl.aisgateway.ledger.WalkInCircles;
import nl.aisgateway.model.BankAccount;
import nl.aisgateway.support.Background;
import nl.aisgateway.support.Steps;

/** Brings one account up to date: its balance, and as many walks as that takes. */
@Singleton
class AccountSync {
    private static final Duration POLL = Duration.ofMillis(250);

    /** One to resume, one to catch up, one to read days again, and one to settle a conflict that this turned up. */
    private static final int MOST_WALKS = 4;

    /** Enough to narrow a window from two years to nothing. */
    private static final int MOST_REFUSALS = 20;

    private final AccountHolds holds;
    private final PageWriter writer;
    private final Duration lease;
    private final int maxPages;

    private record Job(Attempt attempt, BankAccount account, Hold hold) {}

    AccountSync(AccountHolds holds, PageWriter writer, ConnectionSettings connections, SyncSettings settings) {
        this.holds = holds;
        this.writer = writer;
        this.lease = connections.lease();
        this.maxPages = settings.maxPages();
    }

    /** Waits its turn if a sync of another connection has the account. The hold outlasts a page with all its retries. */
    Uni<Void> read(Attempt attempt, AccountRegister.Listed listed) {
        Job job = new Job(attempt, listed.atBank(), new Hold(attempt.scope(), listed.id(), lease.multipliedBy(3)));
        return Steps.whileTrue(() -> holds.take(job.hold())
                .chain(mark -> mark.isPresent()
                        ? read(job, mark.get()).replaceWith(false)
                        : Background.pause(POLL).replaceWith(true)));
    }

    private Uni<Void> read(Job job, Bookmark mark) {
        return job.attempt()
                .read((bank, credentials) -> bank.balance(credentials, job.account()))
                .call(balance ->
                        balance.map(read -> holds.noteBalance(job.hold(), read)).orElseGet(Steps::done))
                .call(() -> deepenIfDue(job, mark))
                .call(() -> walkOn(job, mark, false, MOST_WALKS))
                .chain(balance -> holds.finish(job.hold(), balance));
    }

    private Uni<Void> deepenIfDue(Job job, Bookmark mark) {
        return mark.reconciliation()
                .deepReadFrom(job.attempt().today())
                .filter(from -> job.attempt().isScheduled())
                .map(from -> holds.deepen(job.hold(), from))
                .orElseGet(Steps::done);
    }

    private Uni<Void> walkOn(Job job, Bookmark mark, boolean caughtUp, int walksLeft) {
        Optional<Walk> next = Walks.next(
                mark, caughtUp, job.account().resourceId(), job.attempt().today());
        if (next.isEmpty() || walksLeft == 0) {
            return Steps.done();
        }
        boolean catchesUp = next.get().catchesUp() && next.get().cursor() == null;
        return walk(job, mark, next.get(), MOST_REFUSALS)
                .chain(() -> holds.bookmark(job.hold()))
                .chain(after -> walkOn(job, after, caughtUp || catchesUp, walksLeft - 1));
    }

    private Uni<Void> walk(Job job, Bookmark mark, Walk start, int refusalsLeft) {
        PageWalk walk = new PageWalk(job.attempt(), job.account(), job.hold(), writer, maxPages, start);
        return walk.run()
                .onFailure(WalkInCircles.class)
                .recoverWithUni(() -> holds.rewind(job.hold(), start).onItem().failWith(PageWalk::repeatedLink))
                .onFailure(BankFailure.class)
                .recoverWithUni(failure -> {
                    boolean refusesPosition =
                            BankFailure.is(failure, Kind.BAD_REQUEST, Kind.PERIOD_INVALID) && refusalsLeft > 0;
                    // A bank that refuses the link that it has just given will do so again: that walk starts over once
                    // only.
                    boolean ownLink =
                            walk.position().cursor() != null && !walk.position().equals(start);
                    return Optional.of(failure.kind())
                            .filter(kind -> refusesPosition)
                            .flatMap(kind -> Walks.afterRefusal(
                                    walk.position(), kind, mark, job.attempt().today()))
                            .map(instead -> walk(job, mark, instead, ownLink ? 0 : refusalsLeft - 1))
                            .orElseGet(() -> Uni.createFrom().failure(failure));
                });
    }
}
