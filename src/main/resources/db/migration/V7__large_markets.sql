-- A load that an integer cannot hold is stored as -1, since release 1.0 writes that column in binary as an integer.
create or replace view berth.hospital_loads as
select request_id, market, hospital_id, capacity, nullif(load, -1) as load
from berth_private.version_hospital_load;
