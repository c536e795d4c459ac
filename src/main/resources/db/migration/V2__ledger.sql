CREATE TABLE account (
    id                 uuid    PRIMARY KEY,
    psu_key            bigint  NOT NULL REFERENCES psu ON DELETE CASCADE,
    -- An HMAC of the IBAN (or resource id) and currency: equal for joint holders.
    fingerprint        text    NOT NULL,
    created_at         timestamptz NOT NULL,
    bank               text    NOT NULL,
    iban               text,
    bic                text,
    currency           text    NOT NULL,
    name               text,
    product            text,
    owners             text[]  NOT NULL,
    synced_at          timestamptz,
    -- The first day that a whole walk has covered.
    history_from       date,
    -- The high-water mark: the day of the last whole walk, and the reference at which the next one starts.
    read_through       date,
    anchor             text,
    -- The walk under way: who holds it, and its checkpoint as JSON.
    walk_owner         uuid,
    walk_connection    uuid,
    walk_until         timestamptz,
    walk               text,
    -- The PSU's last change when the walk began.
    walk_seq           bigint  NOT NULL DEFAULT 0,
    -- A day that must be read whole before its rows can be told apart.
    reread_from        date,
    row_count          bigint  NOT NULL DEFAULT 0,
    booked_sum         numeric NOT NULL DEFAULT 0,
    -- The balance less booked_sum when the two last agreed, and the syncs since in which they did not.
    opening_balance    numeric,
    unreconciled_syncs integer NOT NULL DEFAULT 0,
    -- How often the present difference has been answered by reading further back.
    deep_reads         integer NOT NULL DEFAULT 0,
    reconciled         boolean,
    UNIQUE (psu_key, fingerprint)
) WITH (fillfactor = 70);

-- Which connections an account came through.
CREATE TABLE account_link (
    account_id    uuid    NOT NULL REFERENCES account ON DELETE CASCADE,
    connection_id uuid    NOT NULL REFERENCES connection ON DELETE CASCADE,
    -- Whether the connection's latest account list had the account.
    listed        boolean NOT NULL,
    -- Why the bank refused the account at the latest sync.
    refusal       text,
    PRIMARY KEY (account_id, connection_id)
);
CREATE INDEX account_link_by_connection ON account_link (connection_id);

CREATE TABLE balance (
    account_id uuid        NOT NULL REFERENCES account ON DELETE CASCADE,
    read_at    timestamptz NOT NULL,
    amount     numeric     NOT NULL,
    type       text        NOT NULL,
    changed_at timestamptz,
    PRIMARY KEY (account_id, read_at)
);

CREATE TABLE entry (
    id                uuid    PRIMARY KEY,
    psu_key           bigint  NOT NULL,
    account_id        uuid    NOT NULL REFERENCES account ON DELETE CASCADE,
    -- The PSU's change that added the row.
    seq               bigint  NOT NULL,
    booking_date      date    NOT NULL,
    -- Sorts the rows of one day; 0 without a reference.
    journal_order     bigint  NOT NULL,
    amount            numeric NOT NULL,
    -- A row has a reference, or else a hash of its content and its number among the equal rows of its day.
    reference         text COLLATE "C",
    content           uuid,
    occurrence        integer,
    conflicts_with    uuid,
    type              text    NOT NULL,
    counterparty_iban text,
    -- Name, description and references, folded for searching.
    search            text    NOT NULL,
    -- The transaction's JSON object without id, accountId and conflictsWith, served as it stands.
    document          text    NOT NULL,
    CHECK ((reference IS NULL) = (content IS NOT NULL AND occurrence IS NOT NULL))
);
-- The expression makes this the only index that a look-up by reference can use. While statistics lag behind a
-- backfill the planner would otherwise take entry_by_account, and read the whole account for every page.
CREATE UNIQUE INDEX entry_by_reference ON entry (uuid_send(account_id), reference, amount) WHERE reference IS NOT NULL;
CREATE UNIQUE INDEX entry_by_content ON entry (account_id, booking_date, content, occurrence) WHERE reference IS NULL;
CREATE UNIQUE INDEX entry_by_seq ON entry (psu_key, seq);
CREATE INDEX entry_by_psu ON entry (psu_key, booking_date, journal_order, seq);
CREATE INDEX entry_by_account ON entry (account_id, booking_date, journal_order, seq);
CREATE INDEX entry_in_conflict ON entry (account_id) WHERE conflicts_with IS NOT NULL;

-- Changes other than additions, numbered in one sequence with entry.seq.
CREATE TABLE change (
    psu_key    bigint NOT NULL REFERENCES psu ON DELETE CASCADE,
    seq        bigint NOT NULL,
    type       text   NOT NULL CHECK (type IN ('modified', 'removed', 'account_removed')),
    account_id uuid   NOT NULL,
    -- A modified entry may have been removed since; a later change then says so.
    entry_id   uuid,
    PRIMARY KEY (psu_key, seq)
);

-- Rows of the bank that could not be read.
CREATE TABLE unreadable (
    account_id uuid        NOT NULL REFERENCES account ON DELETE CASCADE,
    digest     uuid        NOT NULL,
    reference  text,
    reason     text        NOT NULL,
    raw        text        NOT NULL,
    seen_at    timestamptz NOT NULL,
    PRIMARY KEY (account_id, digest)
);

-- What the walk under way has met so far: how often each content without a reference, which rows in conflict, and
-- which pages and links.
CREATE TABLE sighting (
    account_id uuid    NOT NULL REFERENCES account ON DELETE CASCADE,
    subject    uuid    NOT NULL,
    times      integer NOT NULL,
    PRIMARY KEY (account_id, subject)
);
