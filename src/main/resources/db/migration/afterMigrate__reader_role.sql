-- Runs at every start, so that a role which an administrator makes later still gets its rights.
do $$
begin
    -- Replicas start together, and PostgreSQL refuses two grants on one object at once.
    perform pg_advisory_xact_lock(hashtext('berth.reader-role'));
    if not exists (select from pg_roles where rolname = 'berth_reader') then
        create role berth_reader nologin;
    end if;
    grant usage on schema berth to berth_reader;
    grant select on all tables in schema berth to berth_reader;
exception when insufficient_privilege then
    raise warning 'This user may not set up the role berth_reader. Run "create role berth_reader" as an administrator, then restart Berth.';
end
$$;
