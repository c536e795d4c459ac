package nl.aisgateway.sandbox.bank;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** One bank for a test class, with no faults and zero counts at the start of each test. */
abstract class BankFixture {
    static final Brand DOCUMENTED = Brand.ASNBANK;
    static final Brand LIVE = Brand.REGIOBANK;
    static final Brand NEWER = Brand.SNSBANK;

    static SandboxBank bank;
    static SandboxControl control;
    static RawClient client;

    @BeforeAll
    static void startBank(@TempDir Path directory) {
        bank = SandboxBank.start(SandboxOptions.in(directory));
        control = bank.control();
        client = new RawClient(control);
    }

    @AfterAll
    static void stopBank() {
        bank.close();
    }

    @BeforeEach
    void startClean() {
        control.clearFaults();
        control.resetCounts();
    }

    static CustomerInfo customer(Brand brand, NewAccount... accounts) {
        return control.createCustomer(
                NewCustomer.of(brand, UUID.randomUUID().toString(), accounts).seed(7));
    }

    static RawClient.Grant linked(Brand brand) {
        return client.link(customer(brand, NewAccount.withRows(5)));
    }

    static List<String> violations() {
        return control.counts().violations().stream()
                .map(Counts.Violation::reason)
                .toList();
    }
}
