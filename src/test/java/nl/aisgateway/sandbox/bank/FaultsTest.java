package nl.aisgateway.sandbox.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FaultsTest extends BankFixture {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @Test
    void aFaultStrikesOnlyWhereAndAsOftenAsAsked() {
        CustomerInfo customer = customer(LIVE, NewAccount.withRows(1));
        var struck = client.link(customer);
        var spared = linked(LIVE);
        control.inject(Fault.serverError().at(NEWER));
        int id = control.inject(Fault.throttled(Duration.ofSeconds(7))
                .on(Operation.ACCOUNTS)
                .forCustomer(customer.id())
                .after(1)
                .times(1));

        assertThat(client.accounts(struck).status()).isEqualTo(200);
        assertThat(client.accounts(spared).status()).isEqualTo(200);
        assertThat(client.refresh(struck).send().status()).isEqualTo(200);
        var throttled = client.accounts(struck);
        assertThat(throttled.outcome()).isEqualTo("429 ACCESS_EXCEEDED");
        assertThat(throttled.header("Retry-After")).isEqualTo("7");
        assertThat(client.accounts(struck).status()).isEqualTo(200);
        assertThat(control.fault(id).hits()).isEqualTo(1);
    }

    @Test
    void aSeedRepeatsItsFaults() {
        var grant = linked(LIVE);
        Supplier<List<Integer>> run = () -> {
            control.clearFaults();
            control.inject(Fault.serverError().withProbability(0.5, 42));
            return IntStream.range(0, 8)
                    .mapToObj(n -> client.accounts(grant).status())
                    .toList();
        };
        assertThat(run.get()).contains(200, 500).isEqualTo(run.get());
    }

    @Test
    void faultsBeforeProcessingSpendNoToken() {
        var grant = linked(LIVE);
        Stream.of(Fault.serverError(), Fault.reply(418, "tea"), Fault.htmlPage(502), Fault.resetBefore())
                .forEach(fault -> control.inject(fault.times(1)));

        assertThat(client.refresh(grant).send().outcome()).isEqualTo("500 invalid_request");
        assertThat(client.refresh(grant).send().body()).isEqualTo("tea");
        assertThat(client.refresh(grant).send().header("Content-Type")).startsWith("text/html");
        assertThatThrownBy(client.refresh(grant)::send).hasCauseInstanceOf(IOException.class);
        assertThat(client.refresh(grant).send().status()).isEqualTo(200);
    }

    @Test
    void aDestroyedReplyHasSpentTheToken() {
        var reset = linked(LIVE);
        var cut = linked(LIVE);
        control.inject(Fault.resetAfter().times(1));
        control.inject(Fault.cutOffJson().times(1));
        assertThatThrownBy(client.refresh(reset)::send).hasCauseInstanceOf(IOException.class);
        assertThat(client.refresh(cut).send().body())
                .startsWith("{\"access_token\"")
                .doesNotEndWith("}");

        assertThat(client.refresh(reset).send().status()).isEqualTo(400);
        assertThat(client.refresh(cut).send().status()).isEqualTo(400);
        assertThat(control.counts().replays())
                .extracting(Counts.Replay::firstReply)
                .containsExactly(ReplyFate.DESTROYED, ReplyFate.DESTROYED);
    }

    @Test
    void aStallHoldsUntilReleased() {
        var grant = linked(LIVE);
        int id = control.inject(Fault.stallBefore());
        var reply = client.refresh(grant).start(PATIENCE);
        await().atMost(PATIENCE).until(() -> control.fault(id).held() == 1);
        assertThat(control.consent(grant.consentId()).pairsIssued()).isEqualTo(1);

        control.release(id);
        assertThat(reply.join().status()).isEqualTo(200);
        assertThat(control.consent(grant.consentId()).pairsIssued()).isEqualTo(2);
    }

    @Test
    void aCallerWhoLeavesDuringAStallLosesTheReply() {
        var grant = linked(LIVE);
        int id = control.inject(Fault.stallAfter().times(1));
        var reply = client.refresh(grant).start(PATIENCE);
        await().atMost(PATIENCE).until(() -> control.fault(id).held() == 1);
        reply.cancel(true);
        await().atMost(PATIENCE)
                .until(() -> control.consent(grant.consentId()).lastTokenReply() == ReplyFate.CONNECTION_CLOSED);

        assertThat(client.refresh(grant).send().status()).isEqualTo(400);
        Counts.Replay replay = control.counts().replays().get(0);
        assertThat(replay.firstConnectionClosedAt()).isBetween(replay.spentAt(), replay.at());
    }

    @Test
    void slowAndOversizedRepliesAreStillRight() {
        var grant = linked(LIVE);
        JsonNode expected = client.accounts(grant).json();
        Duration delay = Duration.ofMillis(150);
        for (Fault slow : List.of(Fault.trickle(delay), Fault.stallAfter().lasting(delay))) {
            control.inject(slow.times(1));
            Instant start = Instant.now();
            assertThat(client.accounts(grant).json()).isEqualTo(expected);
            assertThat(Duration.between(start, Instant.now())).isGreaterThanOrEqualTo(delay);
        }
        control.inject(Fault.oversized(300_000));
        var oversized = client.accounts(grant);
        assertThat(oversized.body().length()).isGreaterThan(300_000);
        assertThat(oversized.json()).isEqualTo(expected);
    }

    @Test
    void nextLinksCanRepeatOrPointAtTheTrap() {
        var grant = linked(NEWER);
        String right = next(client.page(grant, "limit=2"));
        control.inject(Fault.repeatedNextLink().times(1));
        control.inject(Fault.foreignNextLink().times(1));
        assertThat(next(client.page(grant, "limit=2"))).endsWith("/transactions?bookingStatus=booked&limit=2");

        String foreign = next(client.page(grant, "limit=2"));
        assertThat(foreign).startsWith("https://127.0.0.1:").endsWith(right);
        assertThat(violations()).isEmpty();
        assertThat(client.to("GET", foreign).send().status()).isEqualTo(404);
        assertThat(control.counts().trapHits()).isEqualTo(1);
        assertThat(violations()).hasSize(1);
    }

    @Test
    void cursorsAndTheEdgeOfHistoryCanBeRefused() {
        var grant = linked(LIVE);
        LocalDate edge = control.today().minusYears(2);
        control.inject(Fault.refuseReference());
        control.inject(Fault.periodEdge(5));
        assertThat(client.page(grant, "entryReferenceFrom=20260101-1").outcome())
                .isEqualTo("400 FORMAT_ERROR");
        assertThat(client.page(grant, "dateFrom=" + edge.plusDays(3)).outcome()).isEqualTo("400 PERIOD_INVALID");
        assertThat(client.page(grant, "dateFrom=" + edge.plusDays(6)).status()).isEqualTo(200);
        assertThat(client.rows(grant, "limit=2")).hasSize(5);

        control.inject(Fault.refuseCursor());
        assertThat(client.page(grant, "entryReferenceFrom=20260101-1&pageDirection=next")
                        .status())
                .isEqualTo(400);
        assertThat(violations()).isEmpty();
    }

    private static String next(RawClient.Answer page) {
        return page.json().at("/transactions/_links/next/href").asText();
    }
}
