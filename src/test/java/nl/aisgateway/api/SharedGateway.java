package nl.aisgateway.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nl.aisgateway.sandbox.bank.Brand;
import nl.aisgateway.sandbox.bank.CustomerInfo;
import nl.aisgateway.sandbox.bank.NewAccount;
import nl.aisgateway.sandbox.bank.NewCustomer;
import nl.aisgateway.sandbox.stack.GatewayClient;
import nl.aisgateway.sandbox.stack.GatewayProcess;
import nl.aisgateway.sandbox.stack.Ports;
import nl.aisgateway.sandbox.stack.Reply;
import nl.aisgateway.sandbox.stack.Stack;

/** One stack and one gateway for all tests of the API. Each test has PSUs of its own, and all ends with the JVM. */
final class SharedGateway {
    static final int POOL_SIZE = 4;
    static final int LIMITED_RATE = 2;
    static final int ISSUER_PORT = Ports.free();

    static final Stack STACK = Stack.options().postgresOption("fsync", "off").start();
    static final GatewayClient APP = STACK.client();

    /** A client of the app's tenant for each single scope. */
    static final Map<String, GatewayClient> WITH_ONLY = Stream.of("read", "write", "admin")
            .collect(Collectors.toMap(scope -> scope, scope -> client("only_" + scope, Stack.CLIENT, scope)));

    static final GatewayClient OTHER_TENANT = client("other", "other", "read,write,admin");
    static final GatewayClient LIMITED = client("limited", Stack.CLIENT, "read");

    /** It starts while its OIDC issuer is down. */
    static final GatewayProcess GATEWAY = STACK.set("AIS_DATABASE_POOL_SIZE", String.valueOf(POOL_SIZE))
            .set("AIS_STORE_TIMEOUT", "20s")
            .set("AIS_LOG_LEVEL", "DEBUG")
            .set("AIS_CLIENTS_LIMITED_REQUESTS_PER_SECOND", String.valueOf(LIMITED_RATE))
            .set("AIS_OIDC_ISSUER", LocalIssuer.address(ISSUER_PORT))
            .set("AIS_OIDC_AUDIENCE", LocalIssuer.AUDIENCE)
            .set("AIS_CLIENTS_ONLY_READ_OIDC_CLIENT_ID", "reader")
            .set("AIS_CLIENTS_APP_OIDC_CLIENT_ID", "app")
            .startGateway();

    private SharedGateway() {}

    static CustomerInfo customer(Brand brand, int rows) {
        return STACK.bank()
                .createCustomer(NewCustomer.of(brand, "c-" + UUID.randomUUID(), NewAccount.withRows(rows))
                        .seed(rows));
    }

    static void assertProblem(Reply reply, int status, String code, String detail) {
        assertThat(reply.status()).as(reply.body()).isEqualTo(status);
        assertThat(reply.header("Content-Type")).hasValue("application/problem+json");
        assertThat(reply.problem().status()).isEqualTo(status);
        assertThat(reply.problem().code()).isEqualTo(code);
        assertThat(reply.problem().detail()).contains(detail);
        assertThat(reply.header("X-Request-Id")).hasValue(reply.problem().requestId());
    }

    private static GatewayClient client(String name, String tenant, String scopes) {
        return APP.withKey(STACK.addClient(name, tenant, scopes));
    }
}
