-- A grant goes with its site, or its holders would have the next site of that name.
-- One that is left with an empty array has no site at all.

create function drop_grants() returns trigger
language plpgsql security definer set search_path = "${namespace}", pg_temp as $$
begin
  update account set sites = array(select id::text from site where id = any (sites) order by id)
  where exists (select from unnest(sites) held where not exists (select from site where id = held));
  update api_token set sites = array(select id::text from site where id = any (sites) order by id)
  where exists (select from unnest(sites) held where not exists (select from site where id = held));
  return null;
end
$$;

revoke all on function drop_grants from public;

create trigger grants_dropped after delete or truncate or update of id on site
for each statement execute function drop_grants();
