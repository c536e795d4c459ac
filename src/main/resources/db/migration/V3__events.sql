-- The last number given to one of a tenant's events. Its row lock puts them in commit order.
CREATE TABLE event_counter (
    tenant text   PRIMARY KEY,
    seq    bigint NOT NULL
) WITH (fillfactor = 10);

-- The highest number that the retention has removed. A reader who is short of it has missed an event.
CREATE TABLE event_horizon (
    tenant text   PRIMARY KEY,
    seq    bigint NOT NULL
);

CREATE TABLE event (
    tenant      text        NOT NULL,
    seq         bigint      NOT NULL,
    id          uuid        NOT NULL,
    psu_key     bigint      NOT NULL REFERENCES psu ON DELETE CASCADE,
    type        text        NOT NULL,
    occurred_at timestamptz NOT NULL,
    data        text        NOT NULL,
    PRIMARY KEY (tenant, seq)
);
CREATE INDEX event_by_psu ON event (psu_key);

-- An event that a client's webhook has not yet accepted.
CREATE TABLE delivery (
    tenant    text        NOT NULL,
    seq       bigint      NOT NULL,
    client    text        NOT NULL,
    queued_at timestamptz NOT NULL,
    -- The next attempt. While one is under way, the moment at which it counts as lost.
    due_at    timestamptz NOT NULL,
    attempts  integer     NOT NULL DEFAULT 0,
    PRIMARY KEY (tenant, seq, client),
    FOREIGN KEY (tenant, seq) REFERENCES event ON DELETE CASCADE
);
CREATE INDEX delivery_by_due ON delivery (client, due_at, seq);

-- One access at the bank.
CREATE TABLE audit (
    sync_id          uuid        PRIMARY KEY,
    psu_key          bigint      NOT NULL REFERENCES psu ON DELETE CASCADE,
    connection_id    uuid        NOT NULL,
    bank             text        NOT NULL,
    started_at       timestamptz NOT NULL,
    ended_at         timestamptz,
    trigger          text        NOT NULL,
    client           text,
    request_id       text,
    attended         boolean     NOT NULL,
    quota_used       integer     NOT NULL,
    quota_per_day    integer     NOT NULL,
    attempts         integer     NOT NULL DEFAULT 1,
    outcome          text        NOT NULL DEFAULT 'running',
    error            text,
    rows_read        bigint      NOT NULL DEFAULT 0,
    rows_added       bigint      NOT NULL DEFAULT 0,
    rows_modified    bigint      NOT NULL DEFAULT 0,
    rows_removed     bigint      NOT NULL DEFAULT 0,
    -- How many requests went to the bank, and the ids of the last of them.
    bank_requests    integer     NOT NULL DEFAULT 0,
    bank_request_ids uuid[]      NOT NULL DEFAULT '{}'
) WITH (fillfactor = 90);
CREATE INDEX audit_by_psu ON audit (psu_key, started_at, sync_id);
