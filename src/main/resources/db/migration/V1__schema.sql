-- The views in "berth" are the promise to users. The tables in "berth_private" may change in any release.
create schema if not exists berth;

create table berth_private.market (
    name         text primary key,
    last_version integer not null
);

-- An instance in its canonical JSON form, compressed, under the SHA-256 of that form.
create table berth_private.instance (
    hash            text primary key,
    agents          integer not null,
    list_entries    integer not null,
    reader_warnings text not null,
    stored_at       timestamptz not null default now(),
    content         bytea not null
);
alter table berth_private.instance alter content set storage external;

create table berth_private.allocation (
    request_id        text primary key,
    market            text not null,
    version           integer,
    state             text not null,
    content_hash      text,
    instance_hash     text references berth_private.instance,
    reader_warnings   text,
    options           text,
    needs_approval    boolean not null,
    requester         text not null,
    requester_claimed boolean not null,
    requested_by      text,
    traceparent       text,
    status            text,
    stability         text,
    optimal           boolean,
    size              bigint,
    blocking_pairs    bigint,
    method            text,
    seed              text,
    result_id         bigint,
    result_hash       text,
    result_figures    text,
    result_names      text,
    errors            text,
    decided_by        text,
    reason            text,
    purged            boolean not null,
    received_at       timestamptz not null,
    finished_at       timestamptz,
    unique (market, version),
    constraint one_published_version exclude (market with =) where (state = 'published') deferrable initially deferred
);
create index on berth_private.allocation (received_at);
create index on berth_private.allocation (instance_hash);
create index on berth_private.allocation (result_id) where result_id is not null;
create index on berth_private.allocation (market) where state = 'held';
-- Keeps the autoscaler's count of unfinished allocations cheap.
create index on berth_private.allocation (state) where state in ('queued', 'solving');

-- One row for each allocation that is queued or solving. A lease number is never used twice, and becomes the result's id.
-- No foreign key: a job is written with its allocation, and no allocation is ever deleted.
create sequence berth_private.lease;
create table berth_private.job (
    request_id    text primary key,
    position      bigint generated always as identity,
    lane          smallint not null,
    memory_needed bigint not null,
    lost_leases   integer not null default 0,
    lease         bigint,
    lease_until   timestamptz,
    progress      text,
    queued_at     timestamptz not null default now()
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);
create index on berth_private.job (lane, position) where lease is null and lost_leases = 0;
create index on berth_private.job (lane, position) where lease is null and lost_leases > 0;
create index on berth_private.job (lease) where lease is not null;

-- "ordinal" counts the agents in the order of their ids. No foreign key: it would double the cost of a large result.
create table berth_private.placement (
    result_id   bigint not null,
    ordinal     integer not null,
    size        integer not null,
    choice      integer,
    agent_id    text collate "C" not null,
    hospital_id text,
    primary key (result_id, ordinal)
);
create index on berth_private.placement (agent_id, result_id);

create table berth_private.hospital_load (
    result_id   bigint not null,
    ordinal     integer not null,
    capacity    integer not null,
    load        integer not null,
    hospital_id text not null,
    primary key (result_id, ordinal)
);
-- Without it, a join of a large result's placements to its loads would compare every agent with every hospital.
create index on berth_private.hospital_load (hospital_id, result_id);

-- Once one large result fills a table, the planner takes every result for as large, and scans the table for a small one.
-- So it is told that a result has about 100 rows. The index is a good way to read a large one too.
alter table berth_private.placement alter result_id set (n_distinct = -0.01);
alter table berth_private.hospital_load alter result_id set (n_distinct = -0.01);

-- The Kafka records that became dead letters, so that one delivered twice is refused once.
create table berth_private.refusal (
    origin text primary key
);

-- A row holds many events, packed, and is deleted once the broker has them.
create table berth_private.outbox (
    id         bigint generated always as identity primary key,
    created_at timestamptz not null default clock_timestamp(),
    events     integer not null,
    -- Their length when unpacked.
    bytes      integer not null,
    packed     bytea not null
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);
alter table berth_private.outbox alter packed set storage external;

-- "body" is the entry. The other columns repeat parts of it, for queries.
create table berth_private.audit_entry (
    id         bigint generated always as identity primary key,
    request_id text not null,
    market     text not null,
    type       text not null,
    at         timestamptz not null,
    actor      text not null,
    body       text not null
);
create index on berth_private.audit_entry (request_id);
create index on berth_private.audit_entry (market);

-- Entries that have no position in the log yet.
create table berth_private.audit_pending (
    entry_id bigint primary key
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);

create table berth_private.audit_leaf (
    position bigint primary key,
    entry_id bigint not null unique,
    hash     bytea not null,
    -- The hashes of the complete subtrees that end at this leaf.
    subtrees bytea not null
);

create table berth_private.audit_checkpoint (
    size      bigint not null,
    signer    text not null,
    note      text not null,
    signed_at timestamptz not null default clock_timestamp(),
    primary key (size, signer)
);

create function berth_private.refuse_change() returns trigger language plpgsql as $$
begin
    raise exception 'The audit log only grows: % on % is not allowed.', tg_op, tg_table_name;
end
$$;
create trigger append_only before update or delete or truncate on berth_private.audit_entry
    for each statement execute function berth_private.refuse_change();
create trigger append_only before update or delete or truncate on berth_private.audit_leaf
    for each statement execute function berth_private.refuse_change();
create trigger append_only before update or delete or truncate on berth_private.audit_checkpoint
    for each statement execute function berth_private.refuse_change();

create view berth.allocations as
select request_id, market, version, state, status, stability, optimal, size, blocking_pairs, received_at, finished_at,
       method, purged
from berth_private.allocation;

create view berth.placements as
select a.request_id, a.market, a.version, p.agent_id, p.size, p.hospital_id, p.choice
from berth_private.allocation a
join berth_private.placement p using (result_id);

create view berth.current_placements as
select a.request_id, a.market, a.version, p.agent_id, p.size, p.hospital_id, p.choice
from berth_private.allocation a
join berth_private.placement p using (result_id)
where a.state = 'published';

create view berth.hospital_loads as
select a.request_id, a.market, h.hospital_id, h.capacity, h.load
from berth_private.allocation a
join berth_private.hospital_load h using (result_id);

create view berth.audit_log as
select l.position, e.request_id, e.market, e.type, e.at, e.actor
from berth_private.audit_leaf l
join berth_private.audit_entry e on e.id = l.entry_id;
