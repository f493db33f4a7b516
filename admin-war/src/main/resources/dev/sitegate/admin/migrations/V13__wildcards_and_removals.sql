-- Hosts such as *.acme.example, and a record of removed sites that outlasts the history.

alter table host drop constraint host_name_check;
alter table host add constraint host_name_check
  check (name ~ '^(\*\.)?[][a-z0-9_.:-]+$' and length(name) <= 253 and name !~ '\.$');

-- The agent keeps folders for a site. These rows tell a node that was away whether a folder is the
-- present site's, or an earlier one's of that name. So they stay when the history is pruned.
create table site_removal (
  site     text not null,
  revision bigint not null,
  at       timestamptz not null default now(),
  primary key (site, revision)
);
select grant_as_on_site('site_removal');

insert into site_removal
select c.site, c.revision, r.at from change c join revision r on r.number = c.revision
where c.kind = 'site' and c.before is not null and c.after is null;

-- A site that its transaction puts back was never removed, as far as any node can see.
create function record_removal() returns trigger
language plpgsql security definer set search_path = "${namespace}", pg_temp as $$
begin
  if new.before is not null and new.after is null then
    insert into site_removal (site, revision) values (new.site, new.revision) on conflict do nothing;
  else
    delete from site_removal where (site, revision) = (new.site, new.revision);
  end if;
  return null;
end $$;
revoke all on function record_removal from public;

create trigger removal_recorded after insert or update on change
for each row when (new.kind = 'site' and new.before is not null) execute function record_removal();
alter table change enable always trigger removal_recorded;
