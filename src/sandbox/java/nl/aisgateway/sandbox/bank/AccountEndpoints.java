package nl.aisgateway.sandbox.bank;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Serves the account list and balances. */
final class AccountEndpoints {
    private static final DateTimeFormatter TIMESTAMP = DateTimeFormatter.ofPattern(
                    "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Bank bank;
    private final Access access;

    AccountEndpoints(Bank bank, Access access) {
        this.bank = bank;
        this.access = access;
    }

    Reply list(Call call) {
        Consent consent = access.readable(call);
        consent.noteAccountListRead(call.receipt());
        ObjectNode reply = Json.object();
        ArrayNode accounts = reply.putArray("accounts");
        for (int index = 0; index < consent.accountIds.size(); index++) {
            Account account = bank.customers.account(consent.accountIds.get(index));
            if (account.state != AccountState.REMOVED) {
                describe(accounts.addObject().put("resourceId", consent.resourceId(index)), account, call.dialect());
            }
        }
        return Reply.json(200, reply);
    }

    Reply balances(Call call) {
        Ledger ledger = access.ledger(call);
        ObjectNode reply = Json.object();
        ObjectNode balance = reply.putArray("balances").addObject().put("balanceType", "interimAvailable");
        balance.putObject("balanceAmount")
                .put("currency", "EUR")
                .put("amount", ledger.summary().balance().toPlainString());
        balance.put("lastChangeDateTime", TIMESTAMP.format(ledger.lastChange().atStartOfDay(BankClock.ZONE)));
        return Reply.json(200, reply);
    }

    private void describe(ObjectNode json, Account account, Dialect dialect) {
        Ledger ledger = bank.customers.ledger(account);
        if (ledger.iban != null) {
            json.put("iban", ledger.iban);
        }
        json.put("currency", "EUR").put("name", account.name).put("product", account.product);
        String bic = account.brand.bankCode + (account.brand == Brand.SNSBANK ? "NL2A" : "NL21");
        if (dialect == Dialect.DOCUMENTED) {
            json.put("bic", bic);
        } else {
            json.put("customerBic", bic).put("ownerName", String.join(" CJ ", ledger.holders));
        }
    }
}
