-- Only the conditions of the triggers named release_fence call this function. PostgreSQL prepares such a condition anew
-- for each statement, and then replaces an immutable call by its value. So the function runs once for a statement, and
-- not once for each row. Do not call it from a query: a cached plan would keep its old value.
alter function berth_private.is_outdated() immutable;

-- A trigger that runs before an update locks each row first, even if its condition is false. This one only ever
-- raises an error, which it can do as well afterwards.
drop trigger release_fence on berth_private.allocation;
create trigger release_fence after insert or update on berth_private.allocation
    for each row when (berth_private.is_outdated())
    execute function berth_private.fence_allocation();
