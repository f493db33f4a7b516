-- Limits on requests, more figures of the traffic, and the alerts that webhooks are told of.

-- Like {"concurrent": 20, "rate": "50/s"}. Either may be "unlimited", and one may be left out.
create domain limit_json as jsonb
  check (case when jsonb_typeof(value) = 'object'
              then value <> '{}' and value - array['concurrent', 'rate'] = '{}'
                   and coalesce((value -> 'concurrent')::text ~ '^([1-9][0-9]{0,5}|1000000|"unlimited")$', true)
                   and coalesce((value -> 'rate')::text ~ '^"(([1-9][0-9]{0,5}|1000000)/s|unlimited)"$', true)
              else value is null end);

create table app_limit (
  app        name_text primary key references app on delete cascade,
  definition limit_json not null
);

-- An empty app stands for all of them together.
create table site_limit (
  site       name_text not null references site on delete cascade,
  app        text not null default '' check (app ~ '^[A-Za-z0-9_-]{0,64}$'),
  definition limit_json not null,
  primary key (site, app)
);

create table group_limit (
  group_id   name_text not null references "group" on delete cascade,
  app        text not null default '' check (app ~ '^[A-Za-z0-9_-]{0,64}$'),
  definition limit_json not null,
  primary key (group_id, app)
);

select add_to_catalog('app_limit', '', 'app', ''), add_to_catalog('site_limit', 'site', 'app', ''),
       add_to_catalog('group_limit', 'group_id', 'app', '');

-- A node's own problems, and the one that a node of an earlier release cannot know that it has.
create function problems_of(report jsonb) returns jsonb
language sql stable set search_path = "${namespace}", pg_temp as $$
  select coalesce(report -> 'problems', '[]') || case
    when not coalesce(report -> 'features', '[]') ? 'limits'
         and (exists (select from app_limit) or exists (select from site_limit) or exists (select from group_limit))
    then jsonb_build_array('This node ignores the limits on requests; upgrade it') else '[]' end
$$;

alter table traffic
  add column limited bigint not null default 0,
  -- The most at once, and the most in a second, on any one node.
  add column peak_running integer not null default 0,
  add column peak_rate integer not null default 0,
  -- A histogram: count * 128 + bucket for each bucket that is used, in the order of the buckets.
  add column latencies bigint[],
  -- When the last failure was reported.
  add column failed_at timestamptz;

alter table traffic_total add column limited bigint not null default 0;

-- As traffic_total, for each site.
create table traffic_site_total (
  site      text not null,
  app       text not null,
  passed    bigint not null,
  curtained bigint not null,
  refused   bigint not null,
  failed    bigint not null,
  limited   bigint not null,
  primary key (site, app)
);
select grant_as_on_site('traffic_site_total');

create function add_latencies(one bigint[], other bigint[]) returns bigint[]
language sql immutable strict as $$
  select array(select sum(entry >> 7)::bigint * 128 + (entry & 127) from unnest(one || other) entry
               group by entry & 127 order by entry & 127)
$$;

create aggregate sum_latencies(bigint[]) (sfunc = add_latencies, stype = bigint[]);

create or replace function tally_traffic(most integer) returns integer
language plpgsql set search_path = "${namespace}", pg_temp set jit = off as $$
declare
  latest constant bigint := (select revision from installation);
  tallied bigint := (select revision from traffic_tally);
  removed text[];
  batches integer;
begin
  if not exists (select from traffic_inbox) and not exists (select from site_removal where revision > tallied) then
    return 0;
  end if;
  select revision into tallied from traffic_tally for update;

  -- The next site of that name is another, and so are those who may see it.
  removed := array(select site from site_removal where revision > tallied and revision <= latest);
  delete from traffic where minutes in (1, 60) and site = any (removed);
  delete from traffic_site_total where site = any (removed);
  update traffic_tally set revision = latest where revision < latest;

  with taken as (
    delete from traffic_inbox where id in (select id from traffic_inbox order by id limit most)
    returning received, counts
  ), given as (
    select received, least(to_timestamp((c ->> 0)::bigint * 60), received) as at, c ->> 1 as site, c ->> 2 as app,
           (c ->> 3)::bigint as passed, (c ->> 4)::bigint as curtained, (c ->> 5)::bigint as refused,
           (c ->> 6)::bigint as failed, coalesce((c ->> 7)::bigint, 0) as limited,
           coalesce((c ->> 8)::integer, 0) as peak_running, coalesce((c ->> 9)::integer, 0) as peak_rate,
           nullif(translate(c ->> 10, '[]', '{}'), '{}')::bigint[] as latencies
    from taken, jsonb_array_elements(counts) c
  ), totals as (
    insert into traffic_total as t (app, passed, curtained, refused, failed, limited)
    select app, sum(passed), sum(curtained), sum(refused), sum(failed), sum(limited) from given group by app
    on conflict (app) do update
    set passed = t.passed + excluded.passed, curtained = t.curtained + excluded.curtained,
        refused = t.refused + excluded.refused, failed = t.failed + excluded.failed, limited = t.limited + excluded.limited
  ), kept as (
    select * from given
    where (site = '' or exists (select from site known where known.id = given.site))
      and not exists (select from site_removal gone where gone.site = given.site and gone.at >= given.received)
  ), site_totals as (
    insert into traffic_site_total as t
    select site, app, sum(passed), sum(curtained), sum(refused), sum(failed), sum(limited) from kept
    where site <> '' and app not like '%:%' group by site, app
    on conflict (site, app) do update
    set passed = t.passed + excluded.passed, curtained = t.curtained + excluded.curtained,
        refused = t.refused + excluded.refused, failed = t.failed + excluded.failed, limited = t.limited + excluded.limited
  ), steps as (
    insert into traffic as t
      (minutes, site, at, app, passed, curtained, refused, failed, limited, peak_running, peak_rate, latencies, failed_at)
    select minutes, site, date_trunc(unit, at, 'UTC'), app, sum(passed), sum(curtained), sum(refused), sum(failed),
           sum(limited), max(peak_running), max(peak_rate), sum_latencies(latencies), max(received) filter (where failed > 0)
    from kept cross join (values (1, 'minute'), (60, 'hour')) as spans (minutes, unit)
    group by 1, 2, 3, 4
    on conflict (minutes, site, at, app) do update
    set passed = t.passed + excluded.passed, curtained = t.curtained + excluded.curtained,
        refused = t.refused + excluded.refused, failed = t.failed + excluded.failed, limited = t.limited + excluded.limited,
        peak_running = greatest(t.peak_running, excluded.peak_running), peak_rate = greatest(t.peak_rate, excluded.peak_rate),
        latencies = coalesce(add_latencies(t.latencies, excluded.latencies), t.latencies, excluded.latencies),
        failed_at = greatest(t.failed_at, excluded.failed_at)
  )
  select count(*) into batches from taken;

  delete from traffic where minutes = 1 and at < now() - interval '24 hours';
  delete from traffic where minutes = 60 and at < now() - interval '720 hours';
  return batches;
end
$$;

-- As it was, but a count may go on with: limited, the most at once, the most in a second, the latencies.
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
             where c::text !~ ('^\[\d{1,9}, "[\w-]{0,64}", "[\w:-]{0,129}"(?:, \d{1,15}){4}'
                               || '(?:, \d{1,15}, \d{1,9}, \d{1,9}, \[(?:\d{1,15}(?:, \d{1,15})*)?\])?\]$')) then
    raise invalid_parameter_value
      using message = 'a count is not [minute, site, app, passed, curtained, refused, failed]';
  end if;
  update node set traffic_batch = batch where id = node_id;
  insert into traffic_inbox (counts) values (report_traffic.counts);

  -- Only where no admin runs and no node can open a second connection for an audit.
  if (select received from traffic_inbox order by id limit 1) < now() - interval '1 hour' then
    perform try_tally_traffic(2);
  end if;
end
$$;

-- A site that fails or a node that has problems, as webhooks have been told. A row stays for an hour
-- after its end, since trouble that returns must then stay away for longer.
create table alert (
  of_node  boolean not null,
  name     text not null,
  -- When its trouble was last seen, and when the webhooks last heard of it.
  seen     timestamptz not null,
  told     timestamptz not null,
  -- What they have heard, in a form that leaves the figures out.
  heard    text[] not null,
  ended    boolean not null,
  relapses integer not null,
  primary key (of_node, name)
);

-- The subject of a delivery about alerts. Each item is {"name": ..., "detail": ...}.
create table alert_message (
  id    bigint generated always as identity primary key,
  at    timestamptz not null default now(),
  items jsonb not null
);
