-- Writers get their turn in the order in which they ask, and no report waits for a lock.

-- Those who wait for a table are served in order. Those who wait for the installation's row race
-- for it whenever its holder has updated it. This table has no rows, so no vacuum keeps it for long.
create table turn ();
select grant_as_on_site('turn');

create function await_turn() returns void
language plpgsql set search_path = "${namespace}", pg_temp as $$
begin
  -- Whoever has locked the row by other means has the turn, and would wait for one who waits for them.
  if not exists (select from installation where xmax::text = (txid_current() % 4294967296)::text) then
    lock table turn in share row exclusive mode;
  end if;
  perform from installation for update;
end
$$;

create or replace function take_turn() returns trigger
language plpgsql security definer set search_path = "${namespace}", pg_temp as $$
begin
  perform await_turn();
  if pg_trigger_depth() = 1 then
    perform set_config('sitegate.statement', (own_statement() + 1)::text, true);
  end if;
  return null;
end
$$;

create or replace function begin_change(author text, reason text default '', quiet boolean default false)
returns void
language plpgsql security definer set search_path = "${namespace}", pg_temp as $$
begin
  perform set_config('sitegate.author', author, true),
          set_config('sitegate.reason', reason, true),
          set_config('sitegate.quiet', quiet::text, true),
          set_config('lock_timeout', '30s', true),
          -- A writer whose link has gone silent must not keep the others out for good.
          set_config('idle_in_transaction_session_timeout', '120s', true);
  perform await_turn();
end
$$;

-- Closing what is closed already makes no revision. Yet an import that is being checked meanwhile
-- must not open it. The columns name the entry as in the table change.
create unlogged table closing (
  kind text not null,
  site text not null,
  app  text not null,
  at   timestamptz not null default clock_timestamp()
);
create index on closing (at);

-- A node calls these on the connection that brings it the changes. It tries again a moment later.
alter function report_node set lock_timeout = '25ms';
alter function latest_audit set lock_timeout = '25ms';

-- Nodes only leave their counts here, so they share no row and no lock.
create unlogged table traffic_inbox (
  id       bigint generated always as identity primary key,
  received timestamptz not null default now(),
  counts   jsonb not null
);

-- Whoever adds the inbox to the traffic holds this row.
create table traffic_tally (
  only_row boolean primary key default true check (only_row),
  -- The sites that were removed up to this revision have lost their traffic.
  revision bigint not null
);
insert into traffic_tally (revision) select revision from installation;
select grant_as_on_site('traffic_inbox'), grant_as_on_site('traffic_tally');
create index on site_removal (revision);

-- Adds up to so many batches to the traffic, and says how many there were.
create function tally_traffic(most integer) returns integer
language plpgsql set search_path = "${namespace}", pg_temp set jit = off as $$
declare
  latest constant bigint := (select revision from installation);
  tallied bigint := (select revision from traffic_tally);
  batches integer;
begin
  if not exists (select from traffic_inbox) and not exists (select from site_removal where revision > tallied) then
    return 0;
  end if;
  select revision into tallied from traffic_tally for update;
  -- The next site of that name is another, and so are those who may see it.
  delete from traffic where minutes in (1, 60)
    and site = any (array(select site from site_removal where revision > tallied and revision <= latest));
  update traffic_tally set revision = latest where revision < latest;
  with taken as (
    delete from traffic_inbox where id in (select id from traffic_inbox order by id limit most)
    returning received, counts
  ), given as (
    select received, least(to_timestamp((c ->> 0)::bigint * 60), received) as at, c ->> 1 as site, c ->> 2 as app,
           (c ->> 3)::bigint as passed, (c ->> 4)::bigint as curtained,
           (c ->> 5)::bigint as refused, (c ->> 6)::bigint as failed
    from taken, jsonb_array_elements(counts) c
  ), totals as (
    insert into traffic_total as t
    select app, sum(passed), sum(curtained), sum(refused), sum(failed) from given group by app
    on conflict (app) do update
      set passed = t.passed + excluded.passed, curtained = t.curtained + excluded.curtained,
          refused = t.refused + excluded.refused, failed = t.failed + excluded.failed
  ), steps as (
    insert into traffic as t
    select minutes, site, date_trunc(unit, at, 'UTC'), app, sum(passed), sum(curtained), sum(refused), sum(failed)
    from given cross join (values (1, 'minute'), (60, 'hour')) as spans (minutes, unit)
    where (site = '' or exists (select from site known where known.id = given.site))
      and not exists (select from site_removal gone where gone.site = given.site and gone.at >= given.received)
    group by 1, 2, 3, 4
    on conflict (minutes, site, at, app) do update
      set passed = t.passed + excluded.passed, curtained = t.curtained + excluded.curtained,
          refused = t.refused + excluded.refused, failed = t.failed + excluded.failed
  )
  select count(*) into batches from taken;
  delete from traffic where minutes = 1 and at < now() - interval '24 hours';
  delete from traffic where minutes = 60 and at < now() - interval '720 hours';
  return batches;
end
$$;

-- The same, unless it would have to wait.
create function try_tally_traffic(most integer) returns void
language plpgsql set search_path = "${namespace}", pg_temp set lock_timeout = '10ms' as $$
begin
  perform tally_traffic(most);
exception when lock_not_available then
  null;
end
$$;

-- Each count is [minute since 1970, site, app, passed, curtained, refused, failed].
create or replace function report_traffic(node_id text, batch bigint, counts jsonb) returns void
language plpgsql security definer set search_path = "${namespace}", pg_temp
set lock_timeout = '25ms' set jit = off as $$
begin
  perform require_node();
  if exists (select from node where id = node_id and traffic_batch >= batch) then
    return;
  end if;
  -- A batch that cannot be added up would keep all later ones in the inbox.
  if exists (select from jsonb_array_elements(counts) c
             where c::text !~ '^\[\d{1,9}(, "[\w-]{0,64}"){2}(, \d{1,15}){4}\]$') then
    raise invalid_parameter_value using message = 'a count is not [minute, site, app, passed, curtained, refused, failed]';
  end if;
  update node set traffic_batch = batch where id = node_id;
  insert into traffic_inbox (counts) values (report_traffic.counts);
  -- Only where no admin runs and no node can open a second connection for an audit.
  if (select received from traffic_inbox order by id limit 1) < now() - interval '1 hour' then
    perform try_tally_traffic(2);
  end if;
end
$$;

-- One reader at a time ends an audit, on a connection that no change waits for.
create or replace function end_audit(wanted text, own bigint, at_revision bigint, at_token text, seen bigint)
returns void
language plpgsql security definer set search_path = "${namespace}", pg_temp set lock_timeout = '5s' as $$
begin
  perform require_node();
  perform try_tally_traffic(10000);
  update audit set revision = at_revision, token = at_token, digest = seen, took = now() - begun
  where method = wanted and number = own;
end
$$;

-- Deleting a site closes it, and must not wait for the table traffic.
drop trigger traffic_dropped on site;
drop function drop_traffic;

revoke all on function await_turn, tally_traffic, try_tally_traffic from public;

-- What has happened to one entry, or to one kind of a site's entries, since a revision.
create index on change (site, kind, app, name, revision);
