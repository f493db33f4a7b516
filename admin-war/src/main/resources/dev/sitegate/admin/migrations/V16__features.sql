-- Features, and what keeps the second release's nodes from overlooking them.

-- A feature is a row of app by the name app:feature, so it has its statuses as an app does.
create domain app_text as text
  check (value ~ '^[A-Za-z0-9_-]{1,64}(:[A-Za-z0-9_-]{1,64})?$'
         and upper(value) !~ '(^|:)(WEB|META)-INF(:|$)');

alter table app alter id type app_text;
alter table site_app alter app type app_text;
alter table group_app alter app type app_text;

alter table site_file drop constraint site_file_app_check,
  add constraint site_file_app_check check (app ~ '^([A-Za-z0-9_-]{1,64}(:[A-Za-z0-9_-]{1,64})?)?$');
alter table group_file drop constraint group_file_app_check,
  add constraint group_file_app_check check (app ~ '^([A-Za-z0-9_-]{1,64}(:[A-Za-z0-9_-]{1,64})?)?$');

-- Whether this is missing, or a list of texts that all match.
create function are_texts(given jsonb, form text) returns boolean
language sql immutable as $$
  select case
    when given is null then true
    when jsonb_typeof(given) <> 'array' then false
    else not exists (select from jsonb_array_elements(given) item
                     where jsonb_typeof(item) <> 'string' or item #>> '{}' !~ form)
  end
$$;

create function is_feature_definition(given jsonb) returns boolean
language plpgsql immutable as $$
declare
  path constant text := '^(?=/)(/(?!\.\.?(/|$))(?=[^/])[^/*]*\*?[^/*]*)*(/|/\*\*)?$';
begin
  if jsonb_typeof(given) <> 'object' then
    return false;
  end if;
  return given - array['paths', 'except', 'methods', 'default'] = '{}'
    and coalesce(given ->> 'default', '') in ('enabled', 'curtained', 'disabled')
    and "${namespace}".are_texts(given -> 'paths', path)
    and "${namespace}".are_texts(given -> 'except', path)
    and "${namespace}".are_texts(given -> 'methods', '^(?!HEAD$)[A-Z]+$');
end
$$;

-- Like {"paths": ["/report/**"], "except": [], "methods": ["POST"], "default": "disabled"}
create table feature (
  app        app_text primary key references app on delete cascade check (app like '%:%'),
  definition jsonb not null check (is_feature_definition(definition))
);

-- What a curtain.json holds, for the feature's curtain on all sites.
create table feature_design (
  app        app_text primary key references app on delete cascade check (app like '%:%'),
  definition shallow_json not null check (jsonb_typeof(definition) = 'object')
);

select add_to_catalog('feature', '', 'app', ''), add_to_catalog('feature_design', '', 'app', '');

-- Whoever may publish a schema may publish the features that it declares.
do $$
declare
  held record;
begin
  for held in
    select privilege_type, case grantee when 0 then 'public' else grantee::regrole::text end as role
    from pg_class, aclexplode(relacl)
    where oid = 'app_schema'::regclass and privilege_type in ('INSERT', 'UPDATE')
  loop
    execute format('grant %s on feature to %s', held.privilege_type, held.role);
  end loop;
end
$$;

create function drop_features() returns trigger
language plpgsql security definer set search_path = "${namespace}", pg_temp as $$
begin
  delete from app where starts_with(id, old.id || ':');
  return null;
end
$$;

create trigger features_dropped after delete on app
  for each row when (old.id not like '%:%') execute function drop_features();

-- The first feature closes every node of an earlier release. A node that publishes one in the
-- middle of an upgrade must not do that to those that are still serving.
create function check_new_feature() returns trigger
language plpgsql security definer set search_path = "${namespace}", pg_temp as $$
declare
  older constant text := (
    select string_agg(report ->> 'name', ', ' order by report ->> 'name') from node
    where seen > now() - interval '30 seconds'
      and not coalesce(report -> 'features', '[]') ? 'app-features');
begin
  if not exists (select from app where id = split_part(new.id, ':', 1)) then
    raise foreign_key_violation using message = format('the feature %s has no app', new.id);
  elsif older is not null then
    raise check_violation using message = format(
      'the feature %s waits for the upgrade of these live nodes, which know no features: %s',
      new.id, older);
  end if;
  return null;
end
$$;

create trigger feature_added after insert or update of id on app
  for each row when (new.id like '%:%') execute function check_new_feature();

revoke all on function drop_features, check_new_feature from public;

-- While there is a feature, oldest_reader is 3.
create index app_is_feature on app (id) where id like '%:%';

create or replace function review_readers() returns trigger
language plpgsql security definer set search_path = "${namespace}", pg_temp
set jit = off set enable_seqscan = off as $$
declare
  needed integer := 1;
begin
  if exists (select from app where id like '%:%') then
    needed := 3;
  elsif exists (select from site where windows @? '$[*].every ? (@ != null)')
      or exists (select from site_app where windows @? '$[*].every ? (@ != null)')
      or exists (select from app where windows @? '$[*].every ? (@ != null)')
      or exists (select from "group" g
                 where (status <> 'enabled' or message <> '' or windows <> '[]'
                        or exists (select from group_app where group_id = g.id))
                   and exists (select from site_group where group_id = g.id)) then
    needed := 2;
  end if;
  delete from due_review where revision = new.revision;
  update installation set oldest_reader = needed where oldest_reader <> needed and oldest_reader <= 3;
  return null;
end
$$;

-- The present nodes follow by this name, and so a caller of changes_after is of the second release.
alter function changes_after rename to changes_following;

-- It closes such a node while there is a feature, in the way that changes_since closes the first
-- release's: by a revision that does not exist, after a guess at the node's own token.
create function changes_after(since bigint, most integer)
returns table (number bigint, token text, quiet boolean, kind text, site text, app text, name text,
               after jsonb)
language plpgsql stable set lock_timeout = '5s' as $$
begin
  if coalesce((select oldest_reader from "${namespace}".installation), 1) <= 2 then
    return query select * from "${namespace}".changes_following(since, most);
    return;
  end if;
  return query
    select since,
           coalesce((select r.token from "${namespace}".revision r
                     where r.number = since and random() < 0.25), 'copy'),
           true, null, null, null, null, null::jsonb;
  return query
    select since + 1, 'closed', true, 'app', '', known.id, '',
           jsonb_build_object('status', case when a.status <> 'disabled' then 'curtained' else 'disabled' end)
    from (select id::text from "${namespace}".app
          union select c.app from "${namespace}".change c where c.revision > since and c.kind = 'app') known
    left join "${namespace}".app a on a.id = known.id
    where known.id not like '%:%';
end
$$;

-- As it was, but a count may be a feature's.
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
             where c::text !~ '^\[\d{1,9}, "[\w-]{0,64}", "[\w:-]{0,129}"(, \d{1,15}){4}\]$') then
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
