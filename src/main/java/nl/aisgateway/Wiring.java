package nl.aisgateway;

import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.ZoneOffset;
import nl.aisgateway.support.Database;
import nl.aisgateway.support.DatabasePools;
import nl.aisgateway.support.DatabaseSettings;
import nl.aisgateway.support.Env;

/** The beans that are made from settings. */
@Singleton
class Wiring {
    @Produces
    @Singleton
    Env env() {
        return Env.ofProcess();
    }

    /** In whole milliseconds, which both stores keep exactly. */
    @Produces
    @Singleton
    @DefaultBean
    Clock clock() {
        return Clock.tickMillis(ZoneOffset.UTC);
    }

    @Produces
    @Singleton
    Database database(io.vertx.mutiny.core.Vertx vertx, Env env) {
        return DatabasePools.open(vertx, DatabaseSettings.read(env));
    }
}
