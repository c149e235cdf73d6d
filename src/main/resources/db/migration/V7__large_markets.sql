-- A load that an integer cannot hold is stored as -1, since release 1.0 writes that column in binary as an integer.
create or replace view berth.hospital_loads as
select request_id, market, hospital_id, capacity, nullif(load, -1) as load
from berth_private.version_hospital_load;

-- The same numbers without a regular expression. This runs six times for each request.
create or replace function berth_private.own_release() returns integer[] language sql stable
return (string_to_array(split_part(coalesce(nullif(current_setting('berth.version', true), ''), '1.0'), '-', 1), '.'))[1:2]::integer[];

-- A row for each result whose request asked for a certificate. The content is null if the result is uncertified.
create table berth_private.certificate (
    request_id text primary key,
    content    text
);

create view berth.certificates as
select a.request_id, a.market, a.version, c.content is not null as certified, c.content as certificate
from berth_private.certificate c
join berth_private.allocation a using (request_id);
