-- What nodes read: sites, apps, statuses and values, and the history that they follow.
-- The constraints keep out whatever a node could not read, so plain SQL is safe to use.

create domain name_text as text
  check (value ~ '^[A-Za-z0-9_-]{1,64}$' and upper(value) not in ('WEB-INF', 'META-INF'));
create domain field_text as text check (value ~ '^[A-Za-z0-9_-]{1,64}\.[A-Za-z0-9_-]{1,64}$');
create domain status_text as text check (value in ('enabled', 'curtained', 'disabled'));
create domain short_text as text check (octet_length(value) <= 65536);
create domain shallow_json as jsonb
  check (jsonb_typeof(value) <> 'null' and not jsonb_path_exists(value, 'strict $.**{33}'));

create function is_instant(given jsonb) returns boolean
language sql immutable as $$
  select given is null or jsonb_typeof(given) = 'null' or case
    when given #>> '{}' ~ ('^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?'
                           || '(Z|[+-](0\d|1[0-4]):[0-5]\d)$')
    then (given #>> '{}')::timestamptz between '0001-01-01Z' and '9999-12-31 23:59:59.999999Z'
    else false
  end
$$;

create function are_windows(given jsonb) returns boolean
language plpgsql immutable as $$
declare
  item jsonb;
begin
  if jsonb_typeof(given) <> 'array' then
    return false;
  end if;
  for item in select jsonb_array_elements(given) loop
    if jsonb_typeof(item) <> 'object' then
      return false;
    end if;
    if item - array['status', 'from', 'until', 'message'] <> '{}'
        or coalesce(item ->> 'status', '') not in ('enabled', 'curtained', 'disabled')
        or coalesce(jsonb_typeof(item -> 'message'), 'null') not in ('string', 'null')
        or octet_length(item ->> 'message') > 65536
        or coalesce(item ->> 'from', item ->> 'until') is null
        or not "${namespace}".is_instant(item -> 'from')
        or not "${namespace}".is_instant(item -> 'until') then
      return false;
    end if;
    if (item ->> 'from')::timestamptz >= (item ->> 'until')::timestamptz then
      return false;
    end if;
  end loop;
  return true;
end
$$;

-- Like [{"status": "curtained", "from": "2031-03-01T22:00:00Z", "until": "2031-03-02T02:00:00Z"}]
create domain windows_json as jsonb check (value = '[]' or are_windows(value));

create table site (
  id          name_text primary key,
  name        short_text not null default '',
  description short_text not null default '',
  status      status_text not null default 'enabled',
  message     short_text not null default '',
  windows     windows_json not null default '[]'
);
-- Their folders of templates would be one folder on Windows and macOS.
create unique index site_in_any_case on site (lower(id));

create table app (
  id          name_text primary key,
  description short_text not null default '',
  status      status_text not null default 'enabled',
  message     short_text not null default '',
  windows     windows_json not null default '[]'
);

create table host (
  name text primary key check (name ~ '^[][a-z0-9_.:-]{1,253}$' and name !~ '\.$'),
  site name_text not null references site on delete cascade
);
create index on host (site);

create table preview (
  site    name_text not null references site on delete cascade,
  hash    text not null,
  label   short_text not null default '',
  expires bigint not null check (expires between 0 and 253402300799), -- seconds since 1970
  primary key (site, hash)
);

create table app_schema (
  app        name_text primary key references app on delete cascade,
  definition shallow_json not null
);

create table app_choices (
  app     name_text not null references app on delete cascade,
  field   field_text not null,
  choices shallow_json not null,
  primary key (app, field)
);

create table app_adopted (
  app        name_text not null references app on delete cascade,
  name       name_text not null,
  definition shallow_json not null,
  primary key (app, name)
);

create table app_value (
  app    name_text not null references app on delete cascade,
  field  field_text not null,
  value  shallow_json,
  sealed text,
  primary key (app, field),
  check (num_nonnulls(value, sealed) = 1)
);

create table site_app (
  site    name_text not null references site on delete cascade,
  app     name_text not null references app on delete cascade,
  status  status_text not null,
  message short_text not null default '',
  windows windows_json not null default '[]',
  primary key (site, app)
);
create index on site_app (app);

create table site_value (
  site   name_text not null,
  app    name_text not null,
  field  field_text not null,
  value  shallow_json,
  sealed text,
  primary key (site, app, field),
  foreign key (site, app) references site_app on delete cascade,
  check (num_nonnulls(value, sealed) = 1)
);

-- The agent restarts a site's own context whenever its request changes.
create table restart (
  site    name_text not null,
  app     name_text not null,
  request text not null check (request <> ''),
  primary key (site, app),
  foreign key (site, app) references site_app on delete cascade
);

-- The key that seals new secrets, once a rotation has chosen one.
create table active_key (
  keyset text primary key,
  key    text not null
);

create table revision (
  number bigint primary key,
  -- Tells this revision from one with the same number that a restore has undone.
  token  text not null default md5(random()::text || clock_timestamp()::text),
  at     timestamptz not null default now(),
  txid   bigint not null default txid_current(),
  author text not null,
  reason text not null default '',
  quiet  boolean not null default false
);

-- The net effect of a revision on one row of the table that kind names.
create table change (
  revision bigint not null references revision on delete cascade,
  kind     text not null,
  site     text not null,
  app      text not null,
  name     text not null,
  before   jsonb,
  after    jsonb,
  primary key (revision, kind, site, app, name)
);
create index on change (site, revision);

create table installation (
  only_row      boolean primary key default true check (only_row),
  revision      bigint not null references revision,
  salt          text not null,
  -- Nodes that read an older layout than this refuse to load.
  oldest_reader integer not null
);
insert into revision (number, author) values (0, 'migration');
insert into installation (revision, salt, oldest_reader)
values (0, replace(gen_random_uuid()::text, '-', ''), 1);

-- Writers take turns on the installation's row, and so revisions are numbered in commit order.
create function take_turn() returns trigger
language plpgsql security definer set search_path = "${namespace}", pg_temp as $$
begin
  perform from installation for update;
  return null;
end
$$;

-- Optional in plain SQL: names the author and the reason, and can keep listeners from being called.
create function begin_change(author text, reason text default '', quiet boolean default false)
returns void
language plpgsql security definer set search_path = "${namespace}", pg_temp as $$
begin
  perform set_config('sitegate.author', author, true),
          set_config('sitegate.reason', reason, true),
          set_config('sitegate.quiet', quiet::text, true),
          set_config('lock_timeout', '30s', true),
          -- A writer whose link has gone silent must not keep the others out for good.
          set_config('idle_in_transaction_session_timeout', '120s', true);
  perform from installation for update;
end
$$;

-- The revision of this transaction, which its first change creates and announces.
create function own_revision() returns bigint
language plpgsql set search_path = "${namespace}", pg_temp as $$
declare
  own bigint;
begin
  select number into own from revision
  where number = (select revision from installation) and txid = txid_current() and at = now();
  if own is null then
    insert into revision (number, author, reason, quiet)
    select revision + 1,
           coalesce(nullif(current_setting('sitegate.author', true), ''), 'sql:' || session_user),
           coalesce(current_setting('sitegate.reason', true), ''),
           coalesce(current_setting('sitegate.quiet', true), '') = 'true'
    from installation
    returning number into own;
    update installation set revision = own;
    perform pg_notify('sitegate_${namespace}', own::text);
  end if;
  return own;
end
$$;

-- Its arguments name the columns that hold the site, the app and the name of an entry.
create function record_changes() returns trigger
language plpgsql security definer set search_path = "${namespace}", pg_temp as $$
declare
  keys text[] := array[tg_argv[0], tg_argv[1], tg_argv[2]];
  own bigint;
begin
  if tg_op = 'TRUNCATE' then
    execute format(
      $sql$insert into change
           select $1, $2, coalesce(r ->> $3[1], ''), coalesce(r ->> $3[2], ''),
                  coalesce(r ->> $3[3], ''), r - $3
           from (select to_jsonb(t) from %I t) as gone (r)
           on conflict on constraint change_pkey do update set after = null$sql$, tg_table_name)
    using own_revision(), tg_table_name::text, keys;
  end if;
  if tg_op in ('UPDATE', 'DELETE') then
    if exists (select from old_rows) then
      own := own_revision();
      insert into change
      select own, tg_table_name, coalesce(r ->> keys[1], ''), coalesce(r ->> keys[2], ''),
             coalesce(r ->> keys[3], ''), r - keys
      from (select to_jsonb(t) from old_rows t offset 0) as gone (r)
      on conflict on constraint change_pkey do update set after = null;
    end if;
  end if;
  if tg_op in ('UPDATE', 'INSERT') then
    if exists (select from new_rows) then
      own := own_revision();
      insert into change
      select own, tg_table_name, coalesce(r ->> keys[1], ''), coalesce(r ->> keys[2], ''),
             coalesce(r ->> keys[3], ''), null, r - keys
      from (select to_jsonb(t) from new_rows t offset 0) as come (r)
      on conflict on constraint change_pkey do update set after = excluded.after;
    end if;
  end if;
  return null;
end
$$;

do $$
declare
  entry record;
  recorder text;
begin
  for entry in
    select * from (values
      ('site', 'id', '', ''), ('app', '', 'id', ''), ('host', 'site', '', 'name'),
      ('preview', 'site', '', 'hash'), ('app_schema', '', 'app', ''),
      ('app_choices', '', 'app', 'field'), ('app_adopted', '', 'app', 'name'),
      ('app_value', '', 'app', 'field'), ('site_app', 'site', 'app', ''),
      ('site_value', 'site', 'app', 'field'), ('restart', 'site', 'app', ''),
      ('active_key', '', '', 'keyset')
    ) as tables (kind, site, app, name)
  loop
    recorder := format('for each statement execute function record_changes(%L, %L, %L)',
                       entry.site, entry.app, entry.name);
    execute format('create trigger a_turn before insert or update or delete or truncate on %I
                    for each statement execute function take_turn()', entry.kind);
    execute format('create trigger inserted after insert on %I
                    referencing new table as new_rows %s', entry.kind, recorder);
    execute format('create trigger updated after update on %I
                    referencing old table as old_rows new table as new_rows %s', entry.kind, recorder);
    execute format('create trigger deleted after delete on %I
                    referencing old table as old_rows %s', entry.kind, recorder);
    execute format('create trigger truncated before truncate on %I %s', entry.kind, recorder);
  end loop;
end
$$;

-- A node's own revision, and then the changes of each later one. As a function it is planned once.
-- The order, with sorting off, holds it to the primary key: after one large import the planner
-- takes every revision for large, and would read the whole history for each change.
create function changes_since(since bigint, most integer)
returns table (number bigint, token text, quiet boolean,
               kind text, site text, app text, name text, after jsonb)
language plpgsql stable
set plan_cache_mode = force_generic_plan set jit = off set enable_sort = off as $$
begin
  return query
    select r.number, r.token, r.quiet, c.kind, c.site, c.app, c.name, c.after
    from "${namespace}".revision r
    left join lateral (
      select * from "${namespace}".change k where k.revision = r.number and r.number > since
      order by k.kind, k.site, k.app, k.name limit most
    ) c on true
    where r.number >= since
    order by r.number
    limit most;
end
$$;

-- Nodes report every few seconds, so nothing here is worth a write to the log.
create unlogged table node (
  id     text primary key,
  seen   timestamptz not null,
  report jsonb not null
);

create function report_node(node_id text, new_report jsonb) returns void
language plpgsql security definer set search_path = "${namespace}", pg_temp as $$
begin
  if new_report is null then
    delete from node where id = node_id;
  else
    update node set seen = now(), report = new_report where id = node_id;
    if not found then
      delete from node where seen < now() - interval '1 day';
      insert into node values (node_id, now(), new_report);
    end if;
  end if;
end
$$;

-- The names of the keys that the agent has seen an app read. Never their values.
create table discovered_key (
  app      name_text not null references app on delete cascade,
  via      text not null,
  key      text not null,
  reader   text not null,
  start_up boolean not null,
  requests boolean not null,
  primary key (app, via, key)
);

create function report_keys(keys jsonb) returns void
language sql security definer set search_path = "${namespace}", pg_temp as $$
  insert into discovered_key as known
  select * from jsonb_populate_recordset(null::discovered_key, keys) seen
  order by seen.app, seen.via, seen.key
  on conflict (app, via, key) do update
    set start_up = known.start_up or excluded.start_up,
        requests = known.requests or excluded.requests
$$;

revoke all on function take_turn, begin_change, own_revision, record_changes, report_node, report_keys
from public;
