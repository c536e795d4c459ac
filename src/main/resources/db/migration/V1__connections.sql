-- Deleting a psu row erases everything about that PSU: every table about one cascades from it.
CREATE TABLE psu (
    key        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    tenant     text   NOT NULL,
    id         text   NOT NULL,
    -- The last number given to one of this PSU's changes. Its row lock puts them in commit order.
    change_seq bigint NOT NULL DEFAULT 0,
    UNIQUE (tenant, id)
);

-- The sealed state is the truth. The plain columns repeat what queries and gauges need of it.
CREATE TABLE connection (
    id              uuid        PRIMARY KEY,
    psu_key         bigint      NOT NULL REFERENCES psu ON DELETE CASCADE,
    bank            text        NOT NULL,
    created_at      timestamptz NOT NULL,
    -- A hash of the tenant and the app's Idempotency-Key.
    idempotency_key uuid        UNIQUE,
    request_digest  uuid        NOT NULL,
    version         bigint      NOT NULL,
    key_id          text        NOT NULL,
    state           bytea       NOT NULL,
    status          text        NOT NULL,
    valid_until     date        NOT NULL,
    -- The last sync that succeeded; before the first, the moment of activation.
    fresh_at        timestamptz,
    -- The attempt that holds the lease on the sync, and so may write to the ledger.
    sync_owner      uuid,
    refresh_due_at  timestamptz,
    sync_due_at     timestamptz,
    -- The earliest of all work that is due, by which work that Redis never heard of is found.
    due_at          timestamptz
) WITH (fillfactor = 70);
CREATE INDEX connection_by_psu ON connection (psu_key, created_at, id);
CREATE INDEX connection_by_due ON connection (due_at, id) WHERE due_at IS NOT NULL;

-- A consent that is still to be deleted at the bank. It outlives its connection and names no PSU.
CREATE TABLE revocation (
    id         uuid        PRIMARY KEY,
    bank       text        NOT NULL,
    generation bigint      NOT NULL,
    key_id     text        NOT NULL,
    state      bytea       NOT NULL,
    attempts   integer     NOT NULL DEFAULT 0,
    due_at     timestamptz NOT NULL
);
CREATE INDEX revocation_by_due ON revocation (bank, due_at);

-- Keys that the gateway makes for itself, sealed.
CREATE TABLE secret (
    id     text  PRIMARY KEY,
    key_id text  NOT NULL,
    state  bytea NOT NULL
);

-- The highest count that each brand's keys in Redis were seen to hold. A lower count there means lost data.
CREATE TABLE redis_mark (
    bank text   PRIMARY KEY,
    mark bigint NOT NULL
);

-- Work that one replica does for all.
CREATE TABLE duty (
    name       text        PRIMARY KEY,
    holder     uuid        NOT NULL,
    held_until timestamptz NOT NULL
);
