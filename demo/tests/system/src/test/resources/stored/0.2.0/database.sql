--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: released2; Type: SCHEMA; Schema: -; Owner: -
--

CREATE SCHEMA released2;


--
-- Name: field_text; Type: DOMAIN; Schema: released2; Owner: -
--

CREATE DOMAIN released2.field_text AS text
	CONSTRAINT field_text_check CHECK ((VALUE ~ '^[A-Za-z0-9_-]{1,64}\.[A-Za-z0-9_-]{1,64}$'::text));


--
-- Name: file_path; Type: DOMAIN; Schema: released2; Owner: -
--

CREATE DOMAIN released2.file_path AS text
	CONSTRAINT file_path_check CHECK (((length(VALUE) <= 255) AND (VALUE ~ '^(/[^/\\%;:?#[:cntrl:]]*[^/\\%;:?#[:cntrl:].])+$'::text)));


--
-- Name: name_text; Type: DOMAIN; Schema: released2; Owner: -
--

CREATE DOMAIN released2.name_text AS text
	CONSTRAINT name_text_check CHECK (((VALUE ~ '^[A-Za-z0-9_-]{1,64}$'::text) AND (upper(VALUE) <> ALL (ARRAY['WEB-INF'::text, 'META-INF'::text]))));


--
-- Name: role_text; Type: DOMAIN; Schema: released2; Owner: -
--

CREATE DOMAIN released2.role_text AS text
	CONSTRAINT role_text_check CHECK ((VALUE = ANY (ARRAY['viewer'::text, 'editor'::text, 'admin'::text])));


--
-- Name: shallow_json; Type: DOMAIN; Schema: released2; Owner: -
--

CREATE DOMAIN released2.shallow_json AS jsonb
	CONSTRAINT shallow_json_check CHECK (((jsonb_typeof(VALUE) <> 'null'::text) AND (NOT jsonb_path_exists(VALUE, 'strict $.**{33}'::jsonpath))));


--
-- Name: short_text; Type: DOMAIN; Schema: released2; Owner: -
--

CREATE DOMAIN released2.short_text AS text
	CONSTRAINT short_text_check CHECK ((octet_length(VALUE) <= 65536));


--
-- Name: status_text; Type: DOMAIN; Schema: released2; Owner: -
--

CREATE DOMAIN released2.status_text AS text
	CONSTRAINT status_text_check CHECK ((VALUE = ANY (ARRAY['enabled'::text, 'curtained'::text, 'disabled'::text])));


--
-- Name: are_windows(jsonb); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.are_windows(given jsonb) RETURNS boolean
    LANGUAGE plpgsql IMMUTABLE
    AS $$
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
    if item - array['status', 'from', 'until', 'every', 'message'] <> '{}'
        or coalesce(item ->> 'status', '') not in ('enabled', 'curtained', 'disabled')
        or coalesce(jsonb_typeof(item -> 'message'), 'null') not in ('string', 'null')
        or octet_length(item ->> 'message') > 65536
        or coalesce(item ->> 'from', item ->> 'until', item ->> 'every') is null
        or not "released2".is_instant(item -> 'from')
        or not "released2".is_instant(item -> 'until') then
      return false;
    end if;
    if (item ->> 'from')::timestamptz >= (item ->> 'until')::timestamptz
        or (item ? 'every' and not "released2".is_recurrence(item -> 'every')) then
      return false;
    end if;
  end loop;
  return true;
end
$$;


--
-- Name: windows_json; Type: DOMAIN; Schema: released2; Owner: -
--

CREATE DOMAIN released2.windows_json AS jsonb
	CONSTRAINT windows_json_check CHECK (((VALUE = '[]'::jsonb) OR released2.are_windows(VALUE)));


--
-- Name: add_to_catalog(text, text, text, text); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.add_to_catalog(kind text, owner text, app text, name text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'released2', 'pg_temp'
    AS $$
declare
  recorder text := format('execute function record_changes(%L, %L, %L)', owner, app, name);
begin
  execute format('create trigger a_turn before insert or update or delete or truncate on %I
                  for each statement execute function take_turn()', kind);
  execute format('create trigger inserted after insert on %I
                  referencing new table as new_rows for each statement %s', kind, recorder);
  execute format('create trigger updated after update on %I
                  referencing old table as old_rows new table as new_rows for each statement %s', kind, recorder);
  execute format('create trigger deleted after delete on %I
                  referencing old table as old_rows for each statement %s', kind, recorder);
  execute format('create trigger truncated before truncate on %I for each statement %s', kind, recorder);
  execute format('create trigger replicated after insert or update or delete on %I for each row
                  when (current_setting(''session_replication_role'') = ''replica'') %s', kind, recorder);
  perform enable_triggers(), grant_as_on_site(quote_ident(kind)::regclass);
end
$$;


--
-- Name: announce_difference(text, bigint); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.announce_difference(wanted text, own bigint) RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    SET lock_timeout TO '5s'
    AS $$
begin
  perform require_node();
  update audit set announced = true where method = wanted and number = own and not announced;
  if found then
    perform set_config('sitegate.author', 'audit', true),
            set_config('sitegate.reason', 'A view differed from the tables', true);
    perform from installation for update;
    perform own_revision();
  end if;
end
$$;


--
-- Name: ask_for_review(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.ask_for_review() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    AS $$
begin
  insert into due_review values (new.number) on conflict do nothing;
  return null;
end $$;


--
-- Name: begin_change(text, text, boolean); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.begin_change(author text, reason text DEFAULT ''::text, quiet boolean DEFAULT false) RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    AS $$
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


--
-- Name: changes_after(bigint, integer); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.changes_after(since bigint, most integer) RETURNS TABLE(number bigint, token text, quiet boolean, kind text, site text, app text, name text, after jsonb)
    LANGUAGE plpgsql STABLE
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_sort TO 'off'
    SET lock_timeout TO '5s'
    AS $$
begin
  return query
    select r.number, r.token, r.quiet, c.kind, c.site, c.app, c.name, c.after
    from "released2".revision r
    left join lateral (
      select * from "released2".change k where k.revision = r.number and r.number > since
      order by k.kind, k.site, k.app, k.name limit most
    ) c on true
    where r.number >= since
    order by r.number
    limit most;
end
$$;


--
-- Name: changes_since(bigint, integer); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.changes_since(since bigint, most integer) RETURNS TABLE(number bigint, token text, quiet boolean, kind text, site text, app text, name text, after jsonb)
    LANGUAGE plpgsql STABLE
    SET lock_timeout TO '5s'
    AS $$
begin
  if coalesce((select oldest_reader from "released2".installation), 1) = 1 then
    return query select * from "released2".changes_after(since, most);
    return;
  end if;
  return query
    select since,
           coalesce((select r.token from "released2".revision r where r.number = since
                     and random() < case when "released2".is_held_by_first_release(since) then 0.5 else 0.02 end),
                    'copy'),
           true, null, null, null, null, null::jsonb;
  return query
    select since + 1, 'closed', true, 'app', '', known.id, '',
           jsonb_build_object('status', case when a.status <> 'disabled' then 'curtained' else 'disabled' end)
    from (select id::text from "released2".app
          union select c.app from "released2".change c where c.revision > since and c.kind = 'app') known
    left join "released2".app a on a.id = known.id;
end
$$;


--
-- Name: drop_grants(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.drop_grants() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    AS $$
begin
  update account set sites = array(select id::text from site where id = any (sites) order by id)
  where exists (select from unnest(sites) held where not exists (select from site where id = held));
  update api_token set sites = array(select id::text from site where id = any (sites) order by id)
  where exists (select from unnest(sites) held where not exists (select from site where id = held));
  return null;
end
$$;


--
-- Name: drop_traffic(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.drop_traffic() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    AS $$
begin
  if exists (select from old_rows) then
    perform pg_advisory_xact_lock(hashtext('sitegate traffic released2'));
    delete from traffic where minutes in (1, 60) and site in (select id from old_rows);
  end if;
  return null;
end
$$;


--
-- Name: enable_triggers(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.enable_triggers() RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'released2', 'pg_temp'
    AS $$
declare
  statement text;
begin
  foreach statement in array array(select remedy from idle_triggers()) loop
    execute statement;
  end loop;
end
$$;


--
-- Name: end_audit(text, bigint, bigint, text, bigint); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.end_audit(wanted text, own bigint, at_revision bigint, at_token text, seen bigint) RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    SET lock_timeout TO '5s'
    AS $$
begin
  perform require_node();
  update audit set revision = at_revision, token = at_token, digest = seen, took = now() - begun
  where method = wanted and number = own;
end
$$;


--
-- Name: end_inheriting(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.end_inheriting() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
  new.inherits := null;
  return new;
end
$$;


--
-- Name: end_webhooks(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.end_webhooks() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    AS $$
begin
  update webhook w set ended = now()
  where ended is null and w.site <> '' and not exists (select from site s where s.id = w.site);
  return null;
end $$;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: change; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.change (
    revision bigint NOT NULL,
    kind text NOT NULL,
    site text NOT NULL,
    app text NOT NULL,
    name text NOT NULL,
    before jsonb,
    after jsonb,
    statement integer
);


--
-- Name: entry_of(bigint, text, text[], jsonb, jsonb, integer); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.entry_of(own bigint, kind text, keys text[], gone jsonb, come jsonb, counted integer) RETURNS SETOF released2.change
    LANGUAGE sql IMMUTABLE
    AS $$
  select own, kind, coalesce(coalesce(gone, come) ->> keys[1], ''),
         coalesce(coalesce(gone, come) ->> keys[2], ''), coalesce(coalesce(gone, come) ->> keys[3], ''),
         gone - keys, come - keys, counted
$$;


--
-- Name: grant_as_on_site(regclass); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.grant_as_on_site(target regclass) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'released2', 'pg_temp'
    AS $$
declare
  held record;
begin
  for held in
    select privilege_type, case grantee when 0 then 'public' else grantee::regrole::text end as role
    from pg_class, aclexplode(relacl) where oid = 'site'::regclass
  loop
    execute format('grant %s on %s to %s', held.privilege_type, target, held.role);
  end loop;
end
$$;


--
-- Name: idle_triggers(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.idle_triggers() RETURNS TABLE(name text, remedy text)
    LANGUAGE sql STABLE
    SET search_path TO 'released2', 'pg_temp'
    AS $$
  select format('%s on %s', tgname, tgrelid::regclass),
         format('alter table %s enable %s trigger %I', tgrelid::regclass, wanted.words, tgname)
  from pg_trigger
  join (values ('a_turn', 'A', 'always'), ('truncated', 'A', 'always'), ('grants_dropped', 'A', 'always'),
               ('replicated', 'R', 'replica'), ('inserted', 'O', ''), ('updated', 'O', ''), ('deleted', 'O', ''))
    as wanted (name, mode, words) on wanted.name = tgname
  where tgfoid in ('take_turn'::regproc, 'record_changes'::regproc, 'drop_grants'::regproc)
    and tgenabled::text <> wanted.mode
  order by 1
$$;


--
-- Name: is_held_by_first_release(bigint); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.is_held_by_first_release(revision bigint) RETURNS boolean
    LANGUAGE sql STABLE SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    AS $$
  select exists (select from node where report ->> 'revision' = revision::text and not report ? 'features')
$$;


--
-- Name: is_instant(jsonb); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.is_instant(given jsonb) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $_$
  select given is null or jsonb_typeof(given) = 'null' or case
    when given #>> '{}' ~ ('^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?'
                           || '(Z|[+-](0\d|1[0-4]):[0-5]\d)$')
    then (given #>> '{}')::timestamptz between '0001-01-01Z' and '9999-12-31 23:59:59.999999Z'
    else false
  end
$_$;


--
-- Name: is_recurrence(jsonb); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.is_recurrence(given jsonb) RETURNS boolean
    LANGUAGE plpgsql IMMUTABLE
    AS $_$
declare
  day constant text := '(mon|tue|wed|thu|fri|sat|sun)';
  days constant text := format('(daily|%1$s(-%1$s)?)', day);
  clock constant text := '([01]\d|2[0-3]):[0-5]\d';
  words constant text[] := string_to_array(given #>> '{}', ' ');
begin
  return words is null or (
    length(given #>> '{}') <= 200 and cardinality(words) = 3
    and words[1] ~ format('^%1$s(,%1$s)*$', days)
    and words[2] ~ format('^%1$s-(%1$s|24:00)$', clock) and left(words[2], 5) <> right(words[2], 5)
    and words[3] ~ '^(UTC|[A-Za-z]+(/[A-Za-z0-9_+-]+)+)$'
    and timestamp '2030-01-01' at time zone words[3] is not null);
exception when invalid_parameter_value then
  return false;
end
$_$;


--
-- Name: keeps_own_history(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.keeps_own_history() RETURNS boolean
    LANGUAGE sql STABLE
    SET search_path TO 'released2', 'pg_temp'
    AS $$
  select exists (select from installation)
     and not exists (select from pg_subscription_rel where srrelid = 'revision'::regclass)
$$;


--
-- Name: latest_audit(text, interval); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.latest_audit(wanted text, pause interval) RETURNS TABLE(number bigint, yours boolean, revision bigint, token text, digest bigint)
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    SET lock_timeout TO '5s'
    AS $$
declare
  claimed boolean;
begin
  perform require_node();
  insert into audit (method) select wanted where not exists (select from audit where method = wanted)
  on conflict do nothing;
  update audit a set number = a.number + 1, begun = now(), revision = null, token = null, digest = null, announced = false
  where method = wanted
    and begun < now() - greatest(pause * case when a.digest is null then 10 else 1 end, 100 * took);
  claimed := found;
  return query select a.number, claimed, a.revision, a.token, a.digest from audit a where method = wanted;
end
$$;


--
-- Name: merged(released2.change, released2.change, text[]); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.merged(known released2.change, news released2.change, keys text[], OUT before jsonb, OUT after jsonb) RETURNS record
    LANGUAGE plpgsql
    SET search_path TO 'released2', 'pg_temp'
    AS $_$
begin
  execute format('select to_jsonb(t) - $1 from %I t where ', known.kind)
          || (select string_agg(format('%I = $2[%s]', key, place), ' and ')
              from unnest(keys) with ordinality as given (key, place) where key <> '')
  into after using keys, array[known.site, known.app, known.name];
  before := known.before;
  if before is null and after is not null and known.statement = news.statement then
    before := news.before;
  end if;
end
$_$;


--
-- Name: own_revision(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.own_revision() RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'released2', 'pg_temp'
    AS $$
declare
  own bigint;
begin
  select number into own from revision
  where number = (select revision from installation) and txid = txid_current() and at = now();
  if own is null then
    insert into revision (number, author, reason, quiet)
    select revision + case current_setting('session_replication_role') when 'replica' then 2 else 1 end,
           coalesce(nullif(current_setting('sitegate.author', true), ''), 'sql:' || session_user),
           coalesce(current_setting('sitegate.reason', true), ''),
           coalesce(current_setting('sitegate.quiet', true), '') = 'true'
    from installation
    returning number into own;
    update installation set revision = own;
    perform pg_notify('sitegate_released2', own::text);
  end if;
  return own;
end
$$;


--
-- Name: own_statement(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.own_statement() RETURNS integer
    LANGUAGE sql
    AS $$
  select coalesce(nullif(current_setting('sitegate.statement', true), ''), '0')::integer
$$;


--
-- Name: queue_proposal(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.queue_proposal() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    AS $$
begin
  perform from installation for update;
  insert into webhook_delivery (webhook, type, subject)
  select id, 'proposal.' || case new.state when 'pending' then 'created' else new.state end, new.id
  from webhook where coalesce(ended, now()) = now();
  return null;
end $$;


--
-- Name: queue_revision(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.queue_revision() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    AS $$
begin
  insert into webhook_delivery (webhook, type, subject)
  select id, 'revision.created', new.number from webhook where coalesce(ended, now()) = now();
  return null;
end $$;


--
-- Name: record_changes(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.record_changes() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    SET jit TO 'off'
    AS $_$
declare
  keys text[] := array[tg_argv[0], tg_argv[1], tg_argv[2]];
  counted integer := own_statement();
  own bigint;
begin
  if tg_level = 'ROW' or tg_op = 'TRUNCATE' then
    perform from installation for update;
    if current_setting('session_replication_role') = 'replica' and not keeps_own_history() then
      return null;
    end if;
  elsif tg_op = 'DELETE' then
    if not exists (select from old_rows) then
      return null;
    end if;
  elsif not exists (select from new_rows) then
    return null;
  end if;
  own := own_revision();

  if tg_op = 'TRUNCATE' then
    execute format(
      $sql$insert into change
           select e.* from (select to_jsonb(t) from %I t offset 0) as gone (r), entry_of($1, $2, $3, r, null, null) e
           on conflict on constraint change_pkey do update set after = null$sql$, tg_table_name)
    using own, tg_table_name::text, keys;
  elsif tg_level = 'ROW' then
    -- Rows come in their order, so their statement does not matter.
    insert into change select * from entry_of(own, tg_table_name, keys, to_jsonb(old), null, null)
    where tg_op <> 'INSERT'
    on conflict on constraint change_pkey do update set (before, after) = (select * from merged(change, excluded, keys));
    insert into change select * from entry_of(own, tg_table_name, keys, null, to_jsonb(new), null)
    where tg_op <> 'DELETE'
    on conflict on constraint change_pkey do update set (before, after) = (select * from merged(change, excluded, keys));
  elsif tg_op = 'INSERT' then
    insert into change select e.*
    from (select to_jsonb(t) from new_rows t offset 0) as come (r)
    cross join entry_of(own, tg_table_name, keys, null, r, counted) e
    on conflict on constraint change_pkey do update set (before, after) = (select * from merged(change, excluded, keys));
  elsif tg_op = 'DELETE' then
    insert into change select e.*
    from (select to_jsonb(t) from old_rows t offset 0) as gone (r)
    cross join entry_of(own, tg_table_name, keys, r, null, counted) e
    on conflict on constraint change_pkey do update set (before, after) = (select * from merged(change, excluded, keys));
  else
    insert into change select e.*
    from (select to_jsonb(t) from old_rows t offset 0) as gone (r)
    full join (select to_jsonb(t) from new_rows t offset 0) as come (r)
      on array[gone.r ->> keys[1], gone.r ->> keys[2], gone.r ->> keys[3]]
       = array[come.r ->> keys[1], come.r ->> keys[2], come.r ->> keys[3]]
    cross join entry_of(own, tg_table_name, keys, gone.r, come.r, counted) e
    on conflict on constraint change_pkey do update set (before, after) = (select * from merged(change, excluded, keys));
  end if;
  return null;
end
$_$;


--
-- Name: report_keys(jsonb); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.report_keys(keys jsonb) RETURNS void
    LANGUAGE sql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    SET lock_timeout TO '5s'
    AS $$
  insert into discovered_key as known
  select * from jsonb_populate_recordset(null::discovered_key, keys) seen
  order by seen.app, seen.via, seen.key
  on conflict (app, via, key) do update
    set start_up = known.start_up or excluded.start_up,
        requests = known.requests or excluded.requests
$$;


--
-- Name: report_node(text, jsonb); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.report_node(node_id text, new_report jsonb) RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    SET lock_timeout TO '5s'
    AS $$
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


--
-- Name: report_traffic(text, bigint, jsonb); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.report_traffic(node_id text, batch bigint, counts jsonb) RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    SET lock_timeout TO '5s'
    SET jit TO 'off'
    AS $$
begin
  perform require_node();
  if exists (select from node where id = node_id and traffic_batch >= batch) then
    return;
  end if;
  update node set traffic_batch = batch where id = node_id;
  -- Nodes add to the same rows, so they take turns.
  perform pg_advisory_xact_lock(hashtext('sitegate traffic released2'));
  with given as (
    select least(to_timestamp((c ->> 0)::bigint * 60), now()) as at, c ->> 1 as site, c ->> 2 as app,
           (c ->> 3)::bigint as passed, (c ->> 4)::bigint as curtained,
           (c ->> 5)::bigint as refused, (c ->> 6)::bigint as failed
    from jsonb_array_elements(counts) c
  ), totals as (
    insert into traffic_total as t
    select app, sum(passed), sum(curtained), sum(refused), sum(failed) from given group by app
    on conflict (app) do update
      set passed = t.passed + excluded.passed, curtained = t.curtained + excluded.curtained,
          refused = t.refused + excluded.refused, failed = t.failed + excluded.failed
  )
  insert into traffic as t
  select minutes, site, date_trunc(unit, at, 'UTC'), app, sum(passed), sum(curtained), sum(refused), sum(failed)
  from given cross join (values (1, 'minute'), (60, 'hour')) as spans (minutes, unit)
  where site = '' or exists (select from site known where known.id = given.site)
  group by 1, 2, 3, 4
  on conflict (minutes, site, at, app) do update
    set passed = t.passed + excluded.passed, curtained = t.curtained + excluded.curtained,
        refused = t.refused + excluded.refused, failed = t.failed + excluded.failed;
  delete from traffic where minutes = 1 and at < now() - interval '24 hours';
  delete from traffic where minutes = 60 and at < now() - interval '720 hours';
end
$$;


--
-- Name: require_node(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.require_node() RETURNS void
    LANGUAGE plpgsql STABLE
    AS $$
begin
  if not has_function_privilege(coalesce(nullif(current_setting('role'), 'none'), session_user::text)::name,
                                '"released2".report_node(text, jsonb)', 'execute') then
    raise insufficient_privilege using message = 'permission denied for function report_node';
  end if;
end
$$;


--
-- Name: review_readers(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.review_readers() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    SET jit TO 'off'
    SET enable_seqscan TO 'off'
    AS $_$
declare
  needed integer := 1;
begin
  if exists (select from site where windows @? '$[*].every ? (@ != null)')
      or exists (select from site_app where windows @? '$[*].every ? (@ != null)')
      or exists (select from app where windows @? '$[*].every ? (@ != null)')
      or exists (select from "group" g
                 where (status <> 'enabled' or message <> '' or windows <> '[]'
                        or exists (select from group_app where group_id = g.id))
                   and exists (select from site_group where group_id = g.id)) then
    needed := 2;
  end if;
  delete from due_review where revision = new.revision;
  update installation set oldest_reader = needed where oldest_reader <> needed and oldest_reader <= 2;
  return null;
end
$_$;


--
-- Name: take_turn(); Type: FUNCTION; Schema: released2; Owner: -
--

CREATE FUNCTION released2.take_turn() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released2', 'pg_temp'
    AS $$
begin
  perform from installation for update;
  if pg_trigger_depth() = 1 then
    perform set_config('sitegate.statement', (own_statement() + 1)::text, true);
  end if;
  return null;
end
$$;


--
-- Name: account; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.account (
    name text NOT NULL,
    password_hash text NOT NULL,
    role released2.role_text NOT NULL,
    sites text[],
    created timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT account_check CHECK (((sites IS NULL) OR ((role)::text <> 'admin'::text))),
    CONSTRAINT account_name_check CHECK ((name ~ '^[a-z0-9][a-z0-9._@+-]{0,127}$'::text))
);


--
-- Name: active_key; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.active_key (
    keyset text NOT NULL,
    key text NOT NULL
);


--
-- Name: api_token; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.api_token (
    name text NOT NULL,
    hash text NOT NULL,
    role released2.role_text NOT NULL,
    sites text[],
    created timestamp with time zone DEFAULT now() NOT NULL,
    expires timestamp with time zone NOT NULL,
    made_by text,
    person text,
    last_used timestamp with time zone,
    CONSTRAINT api_token_check CHECK (((sites IS NULL) OR ((role)::text <> 'admin'::text)))
);


--
-- Name: app; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.app (
    id released2.name_text NOT NULL,
    description released2.short_text DEFAULT ''::text NOT NULL,
    status released2.status_text DEFAULT 'enabled'::text NOT NULL,
    message released2.short_text DEFAULT ''::text NOT NULL,
    windows released2.windows_json DEFAULT '[]'::jsonb NOT NULL,
    protected boolean,
    CONSTRAINT app_protected_check CHECK (protected)
);


--
-- Name: app_adopted; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.app_adopted (
    app released2.name_text NOT NULL,
    name released2.name_text NOT NULL,
    definition released2.shallow_json NOT NULL
);


--
-- Name: app_choices; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.app_choices (
    app released2.name_text NOT NULL,
    field released2.field_text NOT NULL,
    choices released2.shallow_json NOT NULL
);


--
-- Name: app_schema; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.app_schema (
    app released2.name_text NOT NULL,
    definition released2.shallow_json NOT NULL
);


--
-- Name: app_value; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.app_value (
    app released2.name_text NOT NULL,
    field released2.field_text NOT NULL,
    value released2.shallow_json,
    sealed text,
    CONSTRAINT app_value_check CHECK ((num_nonnulls(value, sealed) = 1))
);


--
-- Name: audit; Type: TABLE; Schema: released2; Owner: -
--

CREATE UNLOGGED TABLE released2.audit (
    method text NOT NULL,
    number bigint DEFAULT 0 NOT NULL,
    begun timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL,
    took interval DEFAULT '00:00:00'::interval NOT NULL,
    revision bigint,
    token text,
    digest bigint,
    announced boolean DEFAULT false NOT NULL
);


--
-- Name: discovered_key; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.discovered_key (
    app released2.name_text NOT NULL,
    via text NOT NULL,
    key text NOT NULL,
    reader text NOT NULL,
    start_up boolean NOT NULL,
    requests boolean NOT NULL
);


--
-- Name: due_review; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.due_review (
    revision bigint NOT NULL
);


--
-- Name: file_content; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.file_content (
    hash text NOT NULL,
    content bytea NOT NULL,
    CONSTRAINT file_content_check CHECK ((hash = encode(sha256(content), 'hex'::text))),
    CONSTRAINT file_content_content_check CHECK ((octet_length(content) <= 2097152))
);


--
-- Name: flyway_schema_history; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);


--
-- Name: group; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2."group" (
    id released2.name_text NOT NULL,
    description released2.short_text DEFAULT ''::text NOT NULL,
    status released2.status_text DEFAULT 'enabled'::text NOT NULL,
    message released2.short_text DEFAULT ''::text NOT NULL,
    windows released2.windows_json DEFAULT '[]'::jsonb NOT NULL,
    protected boolean,
    CONSTRAINT group_protected_check CHECK (protected)
);


--
-- Name: group_app; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.group_app (
    group_id released2.name_text NOT NULL,
    app released2.name_text NOT NULL,
    status released2.status_text NOT NULL,
    message released2.short_text DEFAULT ''::text NOT NULL,
    windows released2.windows_json DEFAULT '[]'::jsonb NOT NULL,
    inherits boolean,
    CONSTRAINT group_app_inherits_check CHECK (inherits)
);


--
-- Name: group_file; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.group_file (
    group_id released2.name_text NOT NULL,
    app text DEFAULT ''::text NOT NULL,
    path released2.file_path NOT NULL,
    hash text NOT NULL,
    size integer NOT NULL,
    CONSTRAINT group_file_app_check CHECK ((app ~ '^[A-Za-z0-9_-]{0,64}$'::text)),
    CONSTRAINT group_file_size_check CHECK (((size >= 0) AND (size <= 2097152)))
);


--
-- Name: group_value; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.group_value (
    group_id released2.name_text NOT NULL,
    app released2.name_text NOT NULL,
    field released2.field_text NOT NULL,
    value released2.shallow_json,
    sealed text,
    CONSTRAINT group_value_check CHECK ((num_nonnulls(value, sealed) = 1))
);


--
-- Name: host; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.host (
    name text NOT NULL,
    site released2.name_text NOT NULL,
    CONSTRAINT host_name_check CHECK (((name ~ '^[][a-z0-9_.:-]{1,253}$'::text) AND (name !~ '\.$'::text)))
);


--
-- Name: installation; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.installation (
    only_row boolean DEFAULT true NOT NULL,
    revision bigint NOT NULL,
    salt text NOT NULL,
    oldest_reader integer NOT NULL,
    CONSTRAINT installation_only_row_check CHECK (only_row)
);


--
-- Name: node; Type: TABLE; Schema: released2; Owner: -
--

CREATE UNLOGGED TABLE released2.node (
    id text NOT NULL,
    seen timestamp with time zone NOT NULL,
    report jsonb NOT NULL,
    traffic_batch bigint
);


--
-- Name: preview; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.preview (
    site released2.name_text NOT NULL,
    hash text NOT NULL,
    label released2.short_text DEFAULT ''::text NOT NULL,
    expires bigint NOT NULL,
    CONSTRAINT preview_expires_check CHECK (((expires >= 0) AND (expires <= '253402300799'::bigint)))
);


--
-- Name: proposal; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.proposal (
    id bigint NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL,
    author text NOT NULL,
    person text NOT NULL,
    reason text NOT NULL,
    quiet boolean NOT NULL,
    base bigint NOT NULL,
    sites_reached integer NOT NULL,
    pairs_affected integer NOT NULL,
    state text DEFAULT 'pending'::text NOT NULL,
    decided timestamp with time zone,
    decided_by text,
    comment text,
    revision bigint,
    CONSTRAINT proposal_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'approved'::text, 'rejected'::text])))
);


--
-- Name: proposal_change; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.proposal_change (
    proposal bigint NOT NULL,
    kind text NOT NULL,
    site text NOT NULL,
    app text NOT NULL,
    name text NOT NULL,
    before jsonb,
    after jsonb
);


--
-- Name: proposal_id_seq; Type: SEQUENCE; Schema: released2; Owner: -
--

ALTER TABLE released2.proposal ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME released2.proposal_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: record; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.record (
    id bigint NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL,
    who text NOT NULL,
    address text NOT NULL,
    event text NOT NULL,
    detail text NOT NULL
);


--
-- Name: record_id_seq; Type: SEQUENCE; Schema: released2; Owner: -
--

ALTER TABLE released2.record ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME released2.record_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: restart; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.restart (
    site released2.name_text NOT NULL,
    app released2.name_text NOT NULL,
    request text NOT NULL,
    CONSTRAINT restart_request_check CHECK ((request <> ''::text))
);


--
-- Name: revision; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.revision (
    number bigint NOT NULL,
    token text DEFAULT md5(((random())::text || (clock_timestamp())::text)) NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL,
    txid bigint DEFAULT txid_current() NOT NULL,
    author text NOT NULL,
    reason text DEFAULT ''::text NOT NULL,
    quiet boolean DEFAULT false NOT NULL
);


--
-- Name: sign_in; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.sign_in (
    hash text NOT NULL,
    name text NOT NULL,
    account text,
    password_mark text,
    container_role released2.role_text,
    expires timestamp with time zone NOT NULL,
    since timestamp with time zone DEFAULT now() NOT NULL,
    seen timestamp with time zone DEFAULT now() NOT NULL,
    address text DEFAULT ''::text NOT NULL,
    subject text,
    provider_role released2.role_text,
    provider_sites text[],
    id_token text
);


--
-- Name: sign_in_attempt; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.sign_in_attempt (
    subject text NOT NULL,
    count integer NOT NULL,
    since timestamp with time zone NOT NULL
);


--
-- Name: site; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.site (
    id released2.name_text NOT NULL,
    name released2.short_text DEFAULT ''::text NOT NULL,
    description released2.short_text DEFAULT ''::text NOT NULL,
    status released2.status_text DEFAULT 'enabled'::text NOT NULL,
    message released2.short_text DEFAULT ''::text NOT NULL,
    windows released2.windows_json DEFAULT '[]'::jsonb NOT NULL,
    protected boolean,
    CONSTRAINT site_protected_check CHECK (protected)
);


--
-- Name: site_app; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.site_app (
    site released2.name_text NOT NULL,
    app released2.name_text NOT NULL,
    status released2.status_text NOT NULL,
    message released2.short_text DEFAULT ''::text NOT NULL,
    windows released2.windows_json DEFAULT '[]'::jsonb NOT NULL,
    inherits boolean,
    CONSTRAINT site_app_inherits_check CHECK (inherits)
);


--
-- Name: site_file; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.site_file (
    site released2.name_text NOT NULL,
    app text DEFAULT ''::text NOT NULL,
    path released2.file_path NOT NULL,
    hash text NOT NULL,
    size integer NOT NULL,
    CONSTRAINT site_file_app_check CHECK ((app ~ '^[A-Za-z0-9_-]{0,64}$'::text)),
    CONSTRAINT site_file_size_check CHECK (((size >= 0) AND (size <= 2097152)))
);


--
-- Name: site_group; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.site_group (
    site released2.name_text NOT NULL,
    group_id released2.name_text NOT NULL,
    "position" integer DEFAULT 0 NOT NULL
);


--
-- Name: site_value; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.site_value (
    site released2.name_text NOT NULL,
    app released2.name_text NOT NULL,
    field released2.field_text NOT NULL,
    value released2.shallow_json,
    sealed text,
    CONSTRAINT site_value_check CHECK ((num_nonnulls(value, sealed) = 1))
);


--
-- Name: traffic; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.traffic (
    minutes integer NOT NULL,
    site text NOT NULL,
    at timestamp with time zone NOT NULL,
    app text NOT NULL,
    passed bigint NOT NULL,
    curtained bigint NOT NULL,
    refused bigint NOT NULL,
    failed bigint NOT NULL,
    CONSTRAINT traffic_minutes_check CHECK ((minutes = ANY (ARRAY[1, 60])))
);


--
-- Name: traffic_total; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.traffic_total (
    app text NOT NULL,
    passed bigint NOT NULL,
    curtained bigint NOT NULL,
    refused bigint NOT NULL,
    failed bigint NOT NULL
);


--
-- Name: webhook; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.webhook (
    id bigint NOT NULL,
    url text NOT NULL,
    site text NOT NULL,
    sealed text,
    plain text,
    created timestamp with time zone DEFAULT now() NOT NULL,
    ended timestamp with time zone,
    CONSTRAINT webhook_check CHECK ((num_nonnulls(sealed, plain) = 1))
);


--
-- Name: webhook_delivery; Type: TABLE; Schema: released2; Owner: -
--

CREATE TABLE released2.webhook_delivery (
    id bigint NOT NULL,
    webhook bigint NOT NULL,
    message uuid DEFAULT gen_random_uuid() NOT NULL,
    type text NOT NULL,
    subject bigint NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL,
    state text DEFAULT 'waiting'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    due timestamp with time zone DEFAULT now() NOT NULL,
    taken timestamp with time zone,
    outcome text DEFAULT ''::text NOT NULL,
    CONSTRAINT webhook_delivery_state_check CHECK ((state = ANY (ARRAY['waiting'::text, 'delivered'::text, 'skipped'::text])))
);


--
-- Name: webhook_delivery_id_seq; Type: SEQUENCE; Schema: released2; Owner: -
--

ALTER TABLE released2.webhook_delivery ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME released2.webhook_delivery_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: webhook_id_seq; Type: SEQUENCE; Schema: released2; Owner: -
--

ALTER TABLE released2.webhook ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME released2.webhook_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Data for Name: account; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.account VALUES ('eddie', '$argon2id$v=19$m=19456,t=2,p=1$aFhvdEdvcWlsdHBoODFhRkU2aWdvZw$+wCbr1Nhnte4lMDZSD3/6Z9xqCNCcseLuq1/vdu0ZYo', 'editor', '{acme}', '2026-12-24 20:37:02.750409+00');


--
-- Data for Name: active_key; Type: TABLE DATA; Schema: released2; Owner: -
--



--
-- Data for Name: api_token; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.api_token VALUES ('deploy', '5473addd817c789bdf9fdd8f9dde38e7793a636d9f60182f3a0308f71816b6c9', 'editor', NULL, '2026-12-24 20:37:03.658263+00', '2027-03-24 20:37:03.656501+00', 'cli:ada', NULL, '2026-12-24 20:37:07.446632+00');


--
-- Data for Name: app; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.app VALUES ('shop', '', 'enabled', '', '[]', NULL);
INSERT INTO released2.app VALUES ('blog', '', 'enabled', '', '[]', NULL);


--
-- Data for Name: app_adopted; Type: TABLE DATA; Schema: released2; Owner: -
--



--
-- Data for Name: app_choices; Type: TABLE DATA; Schema: released2; Owner: -
--



--
-- Data for Name: app_schema; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.app_schema VALUES ('shop', '{"app": "shop", "label": "Shop", "version": 1, "sections": [{"name": "general", "label": "General", "fields": [{"name": "title", "type": "string", "label": "Title", "rules": [{"rule": "notBlank"}, {"max": 80, "rule": "maxLength"}], "inject": [{"key": "shop.title", "via": "system-property", "perSite": true}], "default": "Our shop"}, {"name": "page_size", "type": "integer", "label": "Products per page", "rules": [{"max": 200, "min": 1, "rule": "range"}], "default": 20}, {"name": "reviews", "type": "boolean", "label": "Show reviews", "default": true}]}, {"name": "payments", "label": "Payments", "fields": [{"name": "currency", "type": "choice", "choices": [{"label": "Euro", "value": "eur"}, {"label": "US dollar", "value": "usd"}], "default": "eur"}, {"help": "A fraction: <code>0.20</code> is 20%.", "name": "tax_rate", "step": "0.001", "type": "decimal", "rules": [{"max": 1, "min": 0, "rule": "range", "message": "Use a fraction from 0 to 1."}], "default": "0.20"}, {"name": "api_key", "type": "string", "label": "Payment provider key", "secret": true}]}]}');


--
-- Data for Name: app_value; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.app_value VALUES ('shop', 'general.page_size', '25', NULL);


--
-- Data for Name: audit; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.audit VALUES ('1 [SITE, APP, HOST, PREVIEW, APP_SCHEMA, APP_CHOICES, APP_ADOPTED, APP_VALUE, SITE_APP, SITE_VALUE, RESTART, GROUP, GROUP_APP, GROUP_VALUE, SITE_GROUP, SITE_FILE, GROUP_FILE, ACTIVE_KEY]', 1, '2026-12-24 20:37:15.79812+00', '00:00:00.03314', 14, '705185ebc3a0944b4f73ea45b9568cd7', -2644838235896704399, false);


--
-- Data for Name: change; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.change VALUES (1, 'app', '', 'shop', '', NULL, '{"status": "enabled", "message": "", "windows": [], "protected": null, "description": ""}', 1);
INSERT INTO released2.change VALUES (1, 'app_schema', '', 'shop', '', NULL, '{"definition": {"app": "shop", "label": "Shop", "version": 1, "sections": [{"name": "general", "label": "General", "fields": [{"name": "title", "type": "string", "label": "Title", "rules": [{"rule": "notBlank"}, {"max": 80, "rule": "maxLength"}], "inject": [{"key": "shop.title", "via": "system-property", "perSite": true}], "default": "Our shop"}, {"name": "page_size", "type": "integer", "label": "Products per page", "rules": [{"max": 200, "min": 1, "rule": "range"}], "default": 20}, {"name": "reviews", "type": "boolean", "label": "Show reviews", "default": true}]}, {"name": "payments", "label": "Payments", "fields": [{"name": "currency", "type": "choice", "choices": [{"label": "Euro", "value": "eur"}, {"label": "US dollar", "value": "usd"}], "default": "eur"}, {"help": "A fraction: <code>0.20</code> is 20%.", "name": "tax_rate", "step": "0.001", "type": "decimal", "rules": [{"max": 1, "min": 0, "rule": "range", "message": "Use a fraction from 0 to 1."}], "default": "0.20"}, {"name": "api_key", "type": "string", "label": "Payment provider key", "secret": true}]}]}}', 2);
INSERT INTO released2.change VALUES (2, 'site', 'acme', '', '', NULL, '{"name": "Acme", "status": "enabled", "message": "", "windows": [], "protected": null, "description": ""}', 1);
INSERT INTO released2.change VALUES (2, 'site', 'globex', '', '', NULL, '{"name": "Globex", "status": "enabled", "message": "", "windows": [], "protected": null, "description": ""}', 1);
INSERT INTO released2.change VALUES (2, 'site', 'initech', '', '', NULL, '{"name": "Initech", "status": "enabled", "message": "", "windows": [], "protected": null, "description": ""}', 1);
INSERT INTO released2.change VALUES (2, 'app', '', 'blog', '', NULL, '{"status": "enabled", "message": "", "windows": [], "protected": null, "description": ""}', 2);
INSERT INTO released2.change VALUES (2, 'host', 'acme', '', 'acme.example', NULL, '{}', 3);
INSERT INTO released2.change VALUES (2, 'app_value', '', 'shop', 'general.page_size', NULL, '{"value": 25, "sealed": null}', 4);
INSERT INTO released2.change VALUES (2, 'site_app', 'acme', 'blog', '', NULL, '{"status": "enabled", "message": "", "windows": [], "inherits": null}', 5);
INSERT INTO released2.change VALUES (2, 'site_app', 'acme', 'shop', '', NULL, '{"status": "enabled", "message": "", "windows": [], "inherits": null}', 5);
INSERT INTO released2.change VALUES (2, 'site_app', 'globex', 'blog', '', NULL, '{"status": "disabled", "message": "", "windows": [], "inherits": null}', 5);
INSERT INTO released2.change VALUES (2, 'site_app', 'globex', 'shop', '', NULL, '{"status": "enabled", "message": "", "windows": [], "inherits": null}', 5);
INSERT INTO released2.change VALUES (2, 'site_app', 'initech', 'blog', '', NULL, '{"status": "enabled", "message": "", "windows": [{"from": "2031-03-01T22:00:00Z", "until": "2031-03-02T02:00:00Z", "status": "curtained"}], "inherits": null}', 5);
INSERT INTO released2.change VALUES (2, 'site_app', 'initech', 'shop', '', NULL, '{"status": "curtained", "message": "Back after stocktaking.", "windows": [], "inherits": null}', 5);
INSERT INTO released2.change VALUES (2, 'site_value', 'acme', 'shop', 'general.title', NULL, '{"value": "Acme Outlet", "sealed": null}', 6);
INSERT INTO released2.change VALUES (2, 'site_value', 'acme', 'shop', 'payments.tax_rate', NULL, '{"value": "0.19", "sealed": null}', 6);
INSERT INTO released2.change VALUES (2, 'site_value', 'globex', 'shop', 'general.page_size', NULL, '{"value": 6, "sealed": null}', 6);
INSERT INTO released2.change VALUES (2, 'site_value', 'globex', 'shop', 'general.reviews', NULL, '{"value": false, "sealed": null}', 6);
INSERT INTO released2.change VALUES (3, 'group', 'gold', '', '', NULL, '{"status": "enabled", "message": "", "windows": [], "protected": null, "description": "The best plan"}', 1);
INSERT INTO released2.change VALUES (4, 'group', 'eu', '', '', NULL, '{"status": "enabled", "message": "", "windows": [], "protected": null, "description": ""}', 1);
INSERT INTO released2.change VALUES (5, 'site', 'hooli', '', '', NULL, '{"name": "", "status": "enabled", "message": "", "windows": [], "protected": null, "description": ""}', 1);
INSERT INTO released2.change VALUES (5, 'site_group', 'hooli', '', 'eu', NULL, '{"position": 2}', 2);
INSERT INTO released2.change VALUES (5, 'site_group', 'hooli', '', 'gold', NULL, '{"position": 1}', 2);
INSERT INTO released2.change VALUES (6, 'site_group', 'acme', '', 'eu', NULL, '{"position": 1}', 1);
INSERT INTO released2.change VALUES (7, 'group_app', 'gold', 'shop', '', NULL, '{"status": "enabled", "message": "", "windows": [], "inherits": null}', 1);
INSERT INTO released2.change VALUES (8, 'group_value', 'gold', 'shop', 'general.page_size', NULL, '{"value": 77, "sealed": null}', 1);
INSERT INTO released2.change VALUES (9, 'group_value', 'gold', 'shop', 'payments.api_key', NULL, '{"value": null, "sealed": "aes256-gcm:default:8b059b5f9b:MA/jilvYfv98N6eZVY3a2BpMVwOfuq7wXL6x+tqqxlcCEFBAkPH+ZS6Bttvk"}', 1);
INSERT INTO released2.change VALUES (10, 'site_app', 'hooli', 'shop', '', NULL, '{"status": "disabled", "message": "Back soon.", "windows": [], "inherits": true}', 1);
INSERT INTO released2.change VALUES (11, 'group', 'eu', '', '', '{"status": "enabled", "message": "", "windows": [], "protected": null, "description": ""}', '{"status": "enabled", "message": "", "windows": [{"from": "2100-01-01T00:00:00Z", "every": "sun 02:00-04:00 Europe/Berlin", "status": "curtained"}], "protected": null, "description": ""}', 1);
INSERT INTO released2.change VALUES (12, 'group_file', 'gold', '', '/theme.css', NULL, '{"hash": "7d733b0ff0ca7ddbeb2bae0d6e89a2cdda8a6c1d006b71d31209ba1a9c30345a", "size": 20}', 1);
INSERT INTO released2.change VALUES (13, 'site_file', 'acme', 'shop', '/logo.png', NULL, '{"hash": "d44c4eee8f72efac76c1f294e7260408825c8dad42adaaf6e9bee7e7ef4c7de3", "size": 10}', 1);
INSERT INTO released2.change VALUES (14, 'site', 'globex', '', '', '{"name": "Globex", "status": "enabled", "message": "", "windows": [], "protected": null, "description": ""}', '{"name": "Globex", "status": "enabled", "message": "", "windows": [], "protected": true, "description": ""}', 1);


--
-- Data for Name: discovered_key; Type: TABLE DATA; Schema: released2; Owner: -
--



--
-- Data for Name: due_review; Type: TABLE DATA; Schema: released2; Owner: -
--



--
-- Data for Name: file_content; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.file_content VALUES ('7d733b0ff0ca7ddbeb2bae0d6e89a2cdda8a6c1d006b71d31209ba1a9c30345a', '\x626f6479207b20636f6c6f723a20676f6c64207d');
INSERT INTO released2.file_content VALUES ('d44c4eee8f72efac76c1f294e7260408825c8dad42adaaf6e9bee7e7ef4c7de3', '\x89504e470d0a1a0a00ff');


--
-- Data for Name: flyway_schema_history; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.flyway_schema_history VALUES (0, NULL, '<< Flyway Schema Creation >>', 'SCHEMA', '"released2"', NULL, 'postgres', '2026-12-24 20:36:48.163181', 0, true);
INSERT INTO released2.flyway_schema_history VALUES (1, '1', 'catalog', 'SQL', 'V1__catalog.sql', -871273570, 'postgres', '2026-12-24 20:36:48.163181', 37, true);
INSERT INTO released2.flyway_schema_history VALUES (2, '2', 'accounts', 'SQL', 'V2__accounts.sql', 1337487822, 'postgres', '2026-12-24 20:36:48.163181', 9, true);
INSERT INTO released2.flyway_schema_history VALUES (3, '3', 'grants', 'SQL', 'V3__grants.sql', -2010739043, 'postgres', '2026-12-24 20:36:48.163181', 4, true);
INSERT INTO released2.flyway_schema_history VALUES (4, '4', 'lock timeouts', 'SQL', 'V4__lock_timeouts.sql', -664349701, 'postgres', '2026-12-24 20:36:48.163181', 4, true);
INSERT INTO released2.flyway_schema_history VALUES (5, '5', 'true history', 'SQL', 'V5__true_history.sql', -1212539118, 'postgres', '2026-12-24 20:36:48.163181', 16, true);
INSERT INTO released2.flyway_schema_history VALUES (6, '6', 'groups', 'SQL', 'V6__groups.sql', -469569684, 'postgres', '2026-12-24 20:36:48.163181', 25, true);
INSERT INTO released2.flyway_schema_history VALUES (7, '7', 'stored files', 'SQL', 'V7__stored_files.sql', -77476388, 'postgres', '2026-12-24 20:36:48.163181', 12, true);
INSERT INTO released2.flyway_schema_history VALUES (8, '8', 'traffic', 'SQL', 'V8__traffic.sql', 393373739, 'postgres', '2026-12-24 20:36:48.163181', 9, true);
INSERT INTO released2.flyway_schema_history VALUES (9, '9', 'approvals', 'SQL', 'V9__approvals.sql', 2204432, 'postgres', '2026-12-24 20:36:48.163181', 7, true);
INSERT INTO released2.flyway_schema_history VALUES (10, '10', 'webhooks', 'SQL', 'V10__webhooks.sql', 1090691167, 'postgres', '2026-12-24 20:36:48.163181', 9, true);
INSERT INTO released2.flyway_schema_history VALUES (11, '11', 'record', 'SQL', 'V11__record.sql', 267401329, 'postgres', '2026-12-24 20:36:48.163181', 6, true);
INSERT INTO released2.flyway_schema_history VALUES (12, '12', 'webhooks end', 'SQL', 'V12__webhooks_end.sql', 2095594741, 'postgres', '2026-12-25 06:01:15.56172', 49, true);


--
-- Data for Name: group; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2."group" VALUES ('gold', 'The best plan', 'enabled', '', '[]', NULL);
INSERT INTO released2."group" VALUES ('eu', '', 'enabled', '', '[{"from": "2100-01-01T00:00:00Z", "every": "sun 02:00-04:00 Europe/Berlin", "status": "curtained"}]', NULL);


--
-- Data for Name: group_app; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.group_app VALUES ('gold', 'shop', 'enabled', '', '[]', NULL);


--
-- Data for Name: group_file; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.group_file VALUES ('gold', '', '/theme.css', '7d733b0ff0ca7ddbeb2bae0d6e89a2cdda8a6c1d006b71d31209ba1a9c30345a', 20);


--
-- Data for Name: group_value; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.group_value VALUES ('gold', 'shop', 'general.page_size', '77', NULL);
INSERT INTO released2.group_value VALUES ('gold', 'shop', 'payments.api_key', NULL, 'aes256-gcm:default:8b059b5f9b:MA/jilvYfv98N6eZVY3a2BpMVwOfuq7wXL6x+tqqxlcCEFBAkPH+ZS6Bttvk');


--
-- Data for Name: host; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.host VALUES ('acme.example', 'acme');


--
-- Data for Name: installation; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.installation VALUES (true, 14, 'f60c099471c44e949f90e8bc1fe3566e', 2);


--
-- Data for Name: node; Type: TABLE DATA; Schema: released2; Owner: -
--



--
-- Data for Name: preview; Type: TABLE DATA; Schema: released2; Owner: -
--



--
-- Data for Name: proposal; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.proposal OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-24 20:37:07.500827+00', 'token:deploy', 'token:deploy', 'Closing', false, 14, 1, 1, 'pending', NULL, NULL, NULL, NULL);


--
-- Data for Name: proposal_change; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.proposal_change VALUES (1, 'site_app', 'globex', 'shop', '', '{"status": "enabled", "message": "", "windows": []}', '{"status": "disabled", "message": "", "windows": []}');


--
-- Data for Name: record; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.record OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-24 20:37:02.758572+00', 'cli:ada', '', 'account', 'added the user eddie as editor of acme');
INSERT INTO released2.record OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-24 20:37:03.664816+00', 'cli:ada', '', 'token', 'added the token deploy as editor of all sites');
INSERT INTO released2.record OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-24 20:37:08.460034+00', 'cli:ada', '', 'webhook', 'added webhook 1, to 127.0.0.1, for the site initech');


--
-- Data for Name: restart; Type: TABLE DATA; Schema: released2; Owner: -
--



--
-- Data for Name: revision; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.revision VALUES (0, '5b5013b8bf20c7baf2bf4cb6d345988b', '2026-12-24 20:36:48.163181+00', 738, 'migration', '', false);
INSERT INTO released2.revision VALUES (1, 'e0968bf28a6292951b3703b1dbc3da72', '2026-12-24 20:36:49.480607+00', 739, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (2, 'afa8353a168f1cdc1a6386c4eba436d2', '2026-12-24 20:36:50.336201+00', 740, 'cli:ada', 'The first sites', false);
INSERT INTO released2.revision VALUES (3, 'ec9be7a62730550ddbdda62a1e366124', '2026-12-24 20:36:51.289715+00', 741, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (4, '098f2f4c63aef2e2abd98487f5db862b', '2026-12-24 20:36:52.228996+00', 742, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (5, '3cd3110d11df61c39f86d8f3c05c8d2a', '2026-12-24 20:36:53.095245+00', 743, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (6, '7ad5294f302856cf58424f62062f47da', '2026-12-24 20:36:53.965757+00', 744, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (7, 'ae087ce27062e2b7a9e19a78010b74df', '2026-12-24 20:36:54.884568+00', 745, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (8, '13ad5a4e48c6898c1c203512f8eb7c37', '2026-12-24 20:36:55.720614+00', 746, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (9, '23448e0e230c7ef01d317803a8fc1cd0', '2026-12-24 20:36:56.602187+00', 747, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (10, 'a0f08707db73619e178367daa38f4f64', '2026-12-24 20:36:57.836944+00', 748, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (11, '256a8a5f0489f6502ca46e47f3bf66f4', '2026-12-24 20:36:58.849862+00', 749, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (12, 'd2f0118f0a2009a1f41a2922e0b84192', '2026-12-24 20:36:59.722721+00', 750, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (13, 'c5f4b4b15fa0db59db8207cf344ef3cb', '2026-12-24 20:37:00.60126+00', 751, 'cli:ada', '', false);
INSERT INTO released2.revision VALUES (14, '705185ebc3a0944b4f73ea45b9568cd7', '2026-12-24 20:37:01.559583+00', 752, 'cli:ada', '', false);


--
-- Data for Name: sign_in; Type: TABLE DATA; Schema: released2; Owner: -
--



--
-- Data for Name: sign_in_attempt; Type: TABLE DATA; Schema: released2; Owner: -
--



--
-- Data for Name: site; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.site VALUES ('acme', 'Acme', '', 'enabled', '', '[]', NULL);
INSERT INTO released2.site VALUES ('initech', 'Initech', '', 'enabled', '', '[]', NULL);
INSERT INTO released2.site VALUES ('hooli', '', '', 'enabled', '', '[]', NULL);
INSERT INTO released2.site VALUES ('globex', 'Globex', '', 'enabled', '', '[]', true);


--
-- Data for Name: site_app; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.site_app VALUES ('acme', 'blog', 'enabled', '', '[]', NULL);
INSERT INTO released2.site_app VALUES ('acme', 'shop', 'enabled', '', '[]', NULL);
INSERT INTO released2.site_app VALUES ('globex', 'blog', 'disabled', '', '[]', NULL);
INSERT INTO released2.site_app VALUES ('globex', 'shop', 'enabled', '', '[]', NULL);
INSERT INTO released2.site_app VALUES ('initech', 'blog', 'enabled', '', '[{"from": "2031-03-01T22:00:00Z", "until": "2031-03-02T02:00:00Z", "status": "curtained"}]', NULL);
INSERT INTO released2.site_app VALUES ('initech', 'shop', 'curtained', 'Back after stocktaking.', '[]', NULL);
INSERT INTO released2.site_app VALUES ('hooli', 'shop', 'disabled', 'Back soon.', '[]', true);


--
-- Data for Name: site_file; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.site_file VALUES ('acme', 'shop', '/logo.png', 'd44c4eee8f72efac76c1f294e7260408825c8dad42adaaf6e9bee7e7ef4c7de3', 10);


--
-- Data for Name: site_group; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.site_group VALUES ('hooli', 'eu', 2);
INSERT INTO released2.site_group VALUES ('hooli', 'gold', 1);
INSERT INTO released2.site_group VALUES ('acme', 'eu', 1);


--
-- Data for Name: site_value; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.site_value VALUES ('acme', 'shop', 'general.title', '"Acme Outlet"', NULL);
INSERT INTO released2.site_value VALUES ('acme', 'shop', 'payments.tax_rate', '"0.19"', NULL);
INSERT INTO released2.site_value VALUES ('globex', 'shop', 'general.page_size', '6', NULL);
INSERT INTO released2.site_value VALUES ('globex', 'shop', 'general.reviews', 'false', NULL);


--
-- Data for Name: traffic; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.traffic VALUES (1, 'hooli', '2026-12-24 20:37:00+00', 'shop', 1, 0, 0, 0);
INSERT INTO released2.traffic VALUES (60, 'hooli', '2026-12-24 20:00:00+00', 'shop', 1, 0, 0, 0);


--
-- Data for Name: traffic_total; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.traffic_total VALUES ('shop', 1, 0, 0, 0);


--
-- Data for Name: webhook; Type: TABLE DATA; Schema: released2; Owner: -
--

INSERT INTO released2.webhook OVERRIDING SYSTEM VALUE VALUES (1, 'http://127.0.0.1:55480/changes', 'initech', 'aes256-gcm:default:8b059b5f9b:PZUtozqp6X0T3hlKe76UdnxSWdS4VaDQ7bIwLgCY+lcfmWlhaR40yYLgzAhfDLlQKmypIe1EBo/0ROWCJs6mXhZypaW+92gU68Xf+6i6', NULL, '2026-12-24 20:37:08.412401+00', NULL);


--
-- Data for Name: webhook_delivery; Type: TABLE DATA; Schema: released2; Owner: -
--



--
-- Name: proposal_id_seq; Type: SEQUENCE SET; Schema: released2; Owner: -
--

SELECT pg_catalog.setval('released2.proposal_id_seq', 1, true);


--
-- Name: record_id_seq; Type: SEQUENCE SET; Schema: released2; Owner: -
--

SELECT pg_catalog.setval('released2.record_id_seq', 3, true);


--
-- Name: webhook_delivery_id_seq; Type: SEQUENCE SET; Schema: released2; Owner: -
--

SELECT pg_catalog.setval('released2.webhook_delivery_id_seq', 1, false);


--
-- Name: webhook_id_seq; Type: SEQUENCE SET; Schema: released2; Owner: -
--

SELECT pg_catalog.setval('released2.webhook_id_seq', 1, true);


--
-- Name: account account_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.account
    ADD CONSTRAINT account_pkey PRIMARY KEY (name);


--
-- Name: active_key active_key_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.active_key
    ADD CONSTRAINT active_key_pkey PRIMARY KEY (keyset);


--
-- Name: api_token api_token_hash_key; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.api_token
    ADD CONSTRAINT api_token_hash_key UNIQUE (hash);


--
-- Name: api_token api_token_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.api_token
    ADD CONSTRAINT api_token_pkey PRIMARY KEY (name);


--
-- Name: app_adopted app_adopted_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.app_adopted
    ADD CONSTRAINT app_adopted_pkey PRIMARY KEY (app, name);


--
-- Name: app_choices app_choices_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.app_choices
    ADD CONSTRAINT app_choices_pkey PRIMARY KEY (app, field);


--
-- Name: app app_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.app
    ADD CONSTRAINT app_pkey PRIMARY KEY (id);


--
-- Name: app_schema app_schema_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.app_schema
    ADD CONSTRAINT app_schema_pkey PRIMARY KEY (app);


--
-- Name: app_value app_value_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.app_value
    ADD CONSTRAINT app_value_pkey PRIMARY KEY (app, field);


--
-- Name: audit audit_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.audit
    ADD CONSTRAINT audit_pkey PRIMARY KEY (method);


--
-- Name: change change_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.change
    ADD CONSTRAINT change_pkey PRIMARY KEY (revision, kind, site, app, name);


--
-- Name: discovered_key discovered_key_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.discovered_key
    ADD CONSTRAINT discovered_key_pkey PRIMARY KEY (app, via, key);


--
-- Name: due_review due_review_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.due_review
    ADD CONSTRAINT due_review_pkey PRIMARY KEY (revision);


--
-- Name: file_content file_content_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.file_content
    ADD CONSTRAINT file_content_pkey PRIMARY KEY (hash);


--
-- Name: flyway_schema_history flyway_schema_history_pk; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);


--
-- Name: group_app group_app_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.group_app
    ADD CONSTRAINT group_app_pkey PRIMARY KEY (group_id, app);


--
-- Name: group_file group_file_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.group_file
    ADD CONSTRAINT group_file_pkey PRIMARY KEY (group_id, app, path);


--
-- Name: group group_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2."group"
    ADD CONSTRAINT group_pkey PRIMARY KEY (id);


--
-- Name: group_value group_value_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.group_value
    ADD CONSTRAINT group_value_pkey PRIMARY KEY (group_id, app, field);


--
-- Name: host host_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.host
    ADD CONSTRAINT host_pkey PRIMARY KEY (name);


--
-- Name: installation installation_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (only_row);


--
-- Name: node node_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.node
    ADD CONSTRAINT node_pkey PRIMARY KEY (id);


--
-- Name: preview preview_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.preview
    ADD CONSTRAINT preview_pkey PRIMARY KEY (site, hash);


--
-- Name: proposal_change proposal_change_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.proposal_change
    ADD CONSTRAINT proposal_change_pkey PRIMARY KEY (proposal, kind, site, app, name);


--
-- Name: proposal proposal_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.proposal
    ADD CONSTRAINT proposal_pkey PRIMARY KEY (id);


--
-- Name: record record_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.record
    ADD CONSTRAINT record_pkey PRIMARY KEY (id);


--
-- Name: restart restart_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.restart
    ADD CONSTRAINT restart_pkey PRIMARY KEY (site, app);


--
-- Name: revision revision_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.revision
    ADD CONSTRAINT revision_pkey PRIMARY KEY (number);


--
-- Name: sign_in_attempt sign_in_attempt_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.sign_in_attempt
    ADD CONSTRAINT sign_in_attempt_pkey PRIMARY KEY (subject);


--
-- Name: sign_in sign_in_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.sign_in
    ADD CONSTRAINT sign_in_pkey PRIMARY KEY (hash);


--
-- Name: site_app site_app_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site_app
    ADD CONSTRAINT site_app_pkey PRIMARY KEY (site, app);


--
-- Name: site_file site_file_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site_file
    ADD CONSTRAINT site_file_pkey PRIMARY KEY (site, app, path);


--
-- Name: site_group site_group_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site_group
    ADD CONSTRAINT site_group_pkey PRIMARY KEY (site, group_id);


--
-- Name: site site_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site
    ADD CONSTRAINT site_pkey PRIMARY KEY (id);


--
-- Name: site_value site_value_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site_value
    ADD CONSTRAINT site_value_pkey PRIMARY KEY (site, app, field);


--
-- Name: traffic traffic_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.traffic
    ADD CONSTRAINT traffic_pkey PRIMARY KEY (minutes, site, at, app);


--
-- Name: traffic_total traffic_total_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.traffic_total
    ADD CONSTRAINT traffic_total_pkey PRIMARY KEY (app);


--
-- Name: webhook_delivery webhook_delivery_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.webhook_delivery
    ADD CONSTRAINT webhook_delivery_pkey PRIMARY KEY (id);


--
-- Name: webhook webhook_pkey; Type: CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.webhook
    ADD CONSTRAINT webhook_pkey PRIMARY KEY (id);


--
-- Name: change_site_revision_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX change_site_revision_idx ON released2.change USING btree (site, revision);


--
-- Name: flyway_schema_history_s_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX flyway_schema_history_s_idx ON released2.flyway_schema_history USING btree (success);


--
-- Name: group_file_hash_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX group_file_hash_idx ON released2.group_file USING btree (hash);


--
-- Name: group_in_any_case; Type: INDEX; Schema: released2; Owner: -
--

CREATE UNIQUE INDEX group_in_any_case ON released2."group" USING btree (lower((id)::text));


--
-- Name: host_site_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX host_site_idx ON released2.host USING btree (site);


--
-- Name: proposal_id_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX proposal_id_idx ON released2.proposal USING btree (id) WHERE (state = 'pending'::text);


--
-- Name: proposal_revision_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX proposal_revision_idx ON released2.proposal USING btree (revision);


--
-- Name: record_at_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX record_at_idx ON released2.record USING btree (at);


--
-- Name: sign_in_attempt_since_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX sign_in_attempt_since_idx ON released2.sign_in_attempt USING btree (since);


--
-- Name: site_app_app_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX site_app_app_idx ON released2.site_app USING btree (app);


--
-- Name: site_app_recurs; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX site_app_recurs ON released2.site_app USING btree (site) WHERE ((windows)::jsonb @? '$[*]."every"?(@ != null)'::jsonpath);


--
-- Name: site_file_hash_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX site_file_hash_idx ON released2.site_file USING btree (hash);


--
-- Name: site_group_group_id_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX site_group_group_id_idx ON released2.site_group USING btree (group_id);


--
-- Name: site_in_any_case; Type: INDEX; Schema: released2; Owner: -
--

CREATE UNIQUE INDEX site_in_any_case ON released2.site USING btree (lower((id)::text));


--
-- Name: site_recurs; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX site_recurs ON released2.site USING btree (id) WHERE ((windows)::jsonb @? '$[*]."every"?(@ != null)'::jsonpath);


--
-- Name: traffic_minutes_at_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX traffic_minutes_at_idx ON released2.traffic USING btree (minutes, at);


--
-- Name: webhook_delivery_at_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX webhook_delivery_at_idx ON released2.webhook_delivery USING btree (at);


--
-- Name: webhook_delivery_webhook_id_idx; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX webhook_delivery_webhook_id_idx ON released2.webhook_delivery USING btree (webhook, id);


--
-- Name: webhook_delivery_webhook_id_idx1; Type: INDEX; Schema: released2; Owner: -
--

CREATE INDEX webhook_delivery_webhook_id_idx1 ON released2.webhook_delivery USING btree (webhook, id) WHERE (state = 'waiting'::text);


--
-- Name: active_key a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.active_key FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.active_key ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: app a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.app FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.app ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: app_adopted a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.app_adopted FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.app_adopted ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: app_choices a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.app_choices FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.app_choices ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: app_schema a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.app_schema FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.app_schema ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: app_value a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.app_value FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.app_value ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: group a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2."group" FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2."group" ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: group_app a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.group_app FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.group_app ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: group_file a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.group_file FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.group_file ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: group_value a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.group_value FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.group_value ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: host a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.host FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.host ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: preview a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.preview FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.preview ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: restart a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.restart FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.restart ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: site a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.site FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.site ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: site_app a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.site_app FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.site_app ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: site_file a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.site_file FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.site_file ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: site_group a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.site_group FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.site_group ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: site_value a_turn; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released2.site_value FOR EACH STATEMENT EXECUTE FUNCTION released2.take_turn();

ALTER TABLE released2.site_value ENABLE ALWAYS TRIGGER a_turn;


--
-- Name: active_key deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.active_key REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', '', 'keyset');


--
-- Name: app deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.app REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'id', '');


--
-- Name: app_adopted deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.app_adopted REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'name');


--
-- Name: app_choices deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.app_choices REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'field');


--
-- Name: app_schema deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.app_schema REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', '');


--
-- Name: app_value deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.app_value REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'field');


--
-- Name: group deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2."group" REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('id', '', '');


--
-- Name: group_app deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.group_app REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', '');


--
-- Name: group_file deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.group_file REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', 'path');


--
-- Name: group_value deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.group_value REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', 'field');


--
-- Name: host deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.host REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'name');


--
-- Name: preview deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.preview REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'hash');


--
-- Name: restart deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.restart REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', '');


--
-- Name: site deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.site REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('id', '', '');


--
-- Name: site_app deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.site_app REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', '');


--
-- Name: site_file deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.site_file REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', 'path');


--
-- Name: site_group deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.site_group REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'group_id');


--
-- Name: site_value deleted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released2.site_value REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', 'field');


--
-- Name: site grants_dropped; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER grants_dropped AFTER DELETE OR UPDATE OF id OR TRUNCATE ON released2.site FOR EACH STATEMENT EXECUTE FUNCTION released2.drop_grants();

ALTER TABLE released2.site ENABLE ALWAYS TRIGGER grants_dropped;


--
-- Name: active_key inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.active_key REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', '', 'keyset');


--
-- Name: app inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.app REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'id', '');


--
-- Name: app_adopted inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.app_adopted REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'name');


--
-- Name: app_choices inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.app_choices REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'field');


--
-- Name: app_schema inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.app_schema REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', '');


--
-- Name: app_value inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.app_value REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'field');


--
-- Name: group inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2."group" REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('id', '', '');


--
-- Name: group_app inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.group_app REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', '');


--
-- Name: group_file inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.group_file REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', 'path');


--
-- Name: group_value inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.group_value REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', 'field');


--
-- Name: host inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.host REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'name');


--
-- Name: preview inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.preview REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'hash');


--
-- Name: restart inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.restart REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', '');


--
-- Name: site inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.site REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('id', '', '');


--
-- Name: site_app inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.site_app REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', '');


--
-- Name: site_file inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.site_file REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', 'path');


--
-- Name: site_group inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.site_group REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'group_id');


--
-- Name: site_value inserted; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released2.site_value REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', 'field');


--
-- Name: proposal queued; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER queued AFTER INSERT OR UPDATE OF state ON released2.proposal FOR EACH ROW EXECUTE FUNCTION released2.queue_proposal();


--
-- Name: revision queued; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER queued AFTER INSERT ON released2.revision FOR EACH ROW EXECUTE FUNCTION released2.queue_revision();

ALTER TABLE released2.revision ENABLE ALWAYS TRIGGER queued;


--
-- Name: due_review readers_reviewed; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE CONSTRAINT TRIGGER readers_reviewed AFTER INSERT ON released2.due_review DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION released2.review_readers();

ALTER TABLE released2.due_review ENABLE ALWAYS TRIGGER readers_reviewed;


--
-- Name: active_key replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.active_key FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('', '', 'keyset');

ALTER TABLE released2.active_key ENABLE REPLICA TRIGGER replicated;


--
-- Name: app replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.app FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('', 'id', '');

ALTER TABLE released2.app ENABLE REPLICA TRIGGER replicated;


--
-- Name: app_adopted replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.app_adopted FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('', 'app', 'name');

ALTER TABLE released2.app_adopted ENABLE REPLICA TRIGGER replicated;


--
-- Name: app_choices replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.app_choices FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('', 'app', 'field');

ALTER TABLE released2.app_choices ENABLE REPLICA TRIGGER replicated;


--
-- Name: app_schema replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.app_schema FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('', 'app', '');

ALTER TABLE released2.app_schema ENABLE REPLICA TRIGGER replicated;


--
-- Name: app_value replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.app_value FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('', 'app', 'field');

ALTER TABLE released2.app_value ENABLE REPLICA TRIGGER replicated;


--
-- Name: group replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2."group" FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('id', '', '');

ALTER TABLE released2."group" ENABLE REPLICA TRIGGER replicated;


--
-- Name: group_app replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.group_app FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('group_id', 'app', '');

ALTER TABLE released2.group_app ENABLE REPLICA TRIGGER replicated;


--
-- Name: group_file replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.group_file FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('group_id', 'app', 'path');

ALTER TABLE released2.group_file ENABLE REPLICA TRIGGER replicated;


--
-- Name: group_value replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.group_value FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('group_id', 'app', 'field');

ALTER TABLE released2.group_value ENABLE REPLICA TRIGGER replicated;


--
-- Name: host replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.host FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('site', '', 'name');

ALTER TABLE released2.host ENABLE REPLICA TRIGGER replicated;


--
-- Name: preview replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.preview FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('site', '', 'hash');

ALTER TABLE released2.preview ENABLE REPLICA TRIGGER replicated;


--
-- Name: restart replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.restart FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('site', 'app', '');

ALTER TABLE released2.restart ENABLE REPLICA TRIGGER replicated;


--
-- Name: site replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.site FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('id', '', '');

ALTER TABLE released2.site ENABLE REPLICA TRIGGER replicated;


--
-- Name: site_app replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.site_app FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('site', 'app', '');

ALTER TABLE released2.site_app ENABLE REPLICA TRIGGER replicated;


--
-- Name: site_file replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.site_file FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('site', 'app', 'path');

ALTER TABLE released2.site_file ENABLE REPLICA TRIGGER replicated;


--
-- Name: site_group replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.site_group FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('site', '', 'group_id');

ALTER TABLE released2.site_group ENABLE REPLICA TRIGGER replicated;


--
-- Name: site_value replicated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER replicated AFTER INSERT OR DELETE OR UPDATE ON released2.site_value FOR EACH ROW WHEN ((current_setting('session_replication_role'::text) = 'replica'::text)) EXECUTE FUNCTION released2.record_changes('site', 'app', 'field');

ALTER TABLE released2.site_value ENABLE REPLICA TRIGGER replicated;


--
-- Name: revision review_asked; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER review_asked AFTER INSERT ON released2.revision FOR EACH ROW EXECUTE FUNCTION released2.ask_for_review();

ALTER TABLE released2.revision ENABLE ALWAYS TRIGGER review_asked;


--
-- Name: group_app status_set; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER status_set BEFORE UPDATE OF status ON released2.group_app FOR EACH ROW WHEN (old.inherits) EXECUTE FUNCTION released2.end_inheriting();


--
-- Name: site_app status_set; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER status_set BEFORE UPDATE OF status ON released2.site_app FOR EACH ROW WHEN (old.inherits) EXECUTE FUNCTION released2.end_inheriting();


--
-- Name: site traffic_dropped; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER traffic_dropped AFTER DELETE ON released2.site REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.drop_traffic();


--
-- Name: active_key truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.active_key FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', '', 'keyset');

ALTER TABLE released2.active_key ENABLE ALWAYS TRIGGER truncated;


--
-- Name: app truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.app FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'id', '');

ALTER TABLE released2.app ENABLE ALWAYS TRIGGER truncated;


--
-- Name: app_adopted truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.app_adopted FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'name');

ALTER TABLE released2.app_adopted ENABLE ALWAYS TRIGGER truncated;


--
-- Name: app_choices truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.app_choices FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'field');

ALTER TABLE released2.app_choices ENABLE ALWAYS TRIGGER truncated;


--
-- Name: app_schema truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.app_schema FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', '');

ALTER TABLE released2.app_schema ENABLE ALWAYS TRIGGER truncated;


--
-- Name: app_value truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.app_value FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'field');

ALTER TABLE released2.app_value ENABLE ALWAYS TRIGGER truncated;


--
-- Name: group truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2."group" FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('id', '', '');

ALTER TABLE released2."group" ENABLE ALWAYS TRIGGER truncated;


--
-- Name: group_app truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.group_app FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', '');

ALTER TABLE released2.group_app ENABLE ALWAYS TRIGGER truncated;


--
-- Name: group_file truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.group_file FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', 'path');

ALTER TABLE released2.group_file ENABLE ALWAYS TRIGGER truncated;


--
-- Name: group_value truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.group_value FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', 'field');

ALTER TABLE released2.group_value ENABLE ALWAYS TRIGGER truncated;


--
-- Name: host truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.host FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'name');

ALTER TABLE released2.host ENABLE ALWAYS TRIGGER truncated;


--
-- Name: preview truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.preview FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'hash');

ALTER TABLE released2.preview ENABLE ALWAYS TRIGGER truncated;


--
-- Name: restart truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.restart FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', '');

ALTER TABLE released2.restart ENABLE ALWAYS TRIGGER truncated;


--
-- Name: site truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.site FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('id', '', '');

ALTER TABLE released2.site ENABLE ALWAYS TRIGGER truncated;


--
-- Name: site_app truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.site_app FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', '');

ALTER TABLE released2.site_app ENABLE ALWAYS TRIGGER truncated;


--
-- Name: site_file truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.site_file FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', 'path');

ALTER TABLE released2.site_file ENABLE ALWAYS TRIGGER truncated;


--
-- Name: site_group truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.site_group FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'group_id');

ALTER TABLE released2.site_group ENABLE ALWAYS TRIGGER truncated;


--
-- Name: site_value truncated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released2.site_value FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', 'field');

ALTER TABLE released2.site_value ENABLE ALWAYS TRIGGER truncated;


--
-- Name: active_key updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.active_key REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', '', 'keyset');


--
-- Name: app updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.app REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'id', '');


--
-- Name: app_adopted updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.app_adopted REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'name');


--
-- Name: app_choices updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.app_choices REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'field');


--
-- Name: app_schema updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.app_schema REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', '');


--
-- Name: app_value updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.app_value REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('', 'app', 'field');


--
-- Name: group updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2."group" REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('id', '', '');


--
-- Name: group_app updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.group_app REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', '');


--
-- Name: group_file updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.group_file REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', 'path');


--
-- Name: group_value updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.group_value REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('group_id', 'app', 'field');


--
-- Name: host updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.host REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'name');


--
-- Name: preview updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.preview REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'hash');


--
-- Name: restart updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.restart REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', '');


--
-- Name: site updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.site REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('id', '', '');


--
-- Name: site_app updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.site_app REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', '');


--
-- Name: site_file updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.site_file REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', 'path');


--
-- Name: site_group updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.site_group REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', '', 'group_id');


--
-- Name: site_value updated; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released2.site_value REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released2.record_changes('site', 'app', 'field');


--
-- Name: site webhooks_ended; Type: TRIGGER; Schema: released2; Owner: -
--

CREATE TRIGGER webhooks_ended AFTER DELETE OR UPDATE OF id OR TRUNCATE ON released2.site FOR EACH STATEMENT EXECUTE FUNCTION released2.end_webhooks();


--
-- Name: app_adopted app_adopted_app_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.app_adopted
    ADD CONSTRAINT app_adopted_app_fkey FOREIGN KEY (app) REFERENCES released2.app(id) ON DELETE CASCADE;


--
-- Name: app_choices app_choices_app_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.app_choices
    ADD CONSTRAINT app_choices_app_fkey FOREIGN KEY (app) REFERENCES released2.app(id) ON DELETE CASCADE;


--
-- Name: app_schema app_schema_app_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.app_schema
    ADD CONSTRAINT app_schema_app_fkey FOREIGN KEY (app) REFERENCES released2.app(id) ON DELETE CASCADE;


--
-- Name: app_value app_value_app_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.app_value
    ADD CONSTRAINT app_value_app_fkey FOREIGN KEY (app) REFERENCES released2.app(id) ON DELETE CASCADE;


--
-- Name: change change_revision_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.change
    ADD CONSTRAINT change_revision_fkey FOREIGN KEY (revision) REFERENCES released2.revision(number) ON DELETE CASCADE;


--
-- Name: discovered_key discovered_key_app_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.discovered_key
    ADD CONSTRAINT discovered_key_app_fkey FOREIGN KEY (app) REFERENCES released2.app(id) ON DELETE CASCADE;


--
-- Name: group_app group_app_app_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.group_app
    ADD CONSTRAINT group_app_app_fkey FOREIGN KEY (app) REFERENCES released2.app(id) ON DELETE CASCADE;


--
-- Name: group_app group_app_group_id_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.group_app
    ADD CONSTRAINT group_app_group_id_fkey FOREIGN KEY (group_id) REFERENCES released2."group"(id) ON DELETE CASCADE;


--
-- Name: group_file group_file_group_id_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.group_file
    ADD CONSTRAINT group_file_group_id_fkey FOREIGN KEY (group_id) REFERENCES released2."group"(id) ON DELETE CASCADE;


--
-- Name: group_file group_file_hash_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.group_file
    ADD CONSTRAINT group_file_hash_fkey FOREIGN KEY (hash) REFERENCES released2.file_content(hash);


--
-- Name: group_value group_value_group_id_app_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.group_value
    ADD CONSTRAINT group_value_group_id_app_fkey FOREIGN KEY (group_id, app) REFERENCES released2.group_app(group_id, app) ON DELETE CASCADE;


--
-- Name: host host_site_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.host
    ADD CONSTRAINT host_site_fkey FOREIGN KEY (site) REFERENCES released2.site(id) ON DELETE CASCADE;


--
-- Name: installation installation_revision_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.installation
    ADD CONSTRAINT installation_revision_fkey FOREIGN KEY (revision) REFERENCES released2.revision(number);


--
-- Name: preview preview_site_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.preview
    ADD CONSTRAINT preview_site_fkey FOREIGN KEY (site) REFERENCES released2.site(id) ON DELETE CASCADE;


--
-- Name: proposal_change proposal_change_proposal_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.proposal_change
    ADD CONSTRAINT proposal_change_proposal_fkey FOREIGN KEY (proposal) REFERENCES released2.proposal(id) ON DELETE CASCADE;


--
-- Name: restart restart_site_app_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.restart
    ADD CONSTRAINT restart_site_app_fkey FOREIGN KEY (site, app) REFERENCES released2.site_app(site, app) ON DELETE CASCADE;


--
-- Name: sign_in sign_in_account_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.sign_in
    ADD CONSTRAINT sign_in_account_fkey FOREIGN KEY (account) REFERENCES released2.account(name) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: site_app site_app_app_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site_app
    ADD CONSTRAINT site_app_app_fkey FOREIGN KEY (app) REFERENCES released2.app(id) ON DELETE CASCADE;


--
-- Name: site_app site_app_site_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site_app
    ADD CONSTRAINT site_app_site_fkey FOREIGN KEY (site) REFERENCES released2.site(id) ON DELETE CASCADE;


--
-- Name: site_file site_file_hash_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site_file
    ADD CONSTRAINT site_file_hash_fkey FOREIGN KEY (hash) REFERENCES released2.file_content(hash);


--
-- Name: site_file site_file_site_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site_file
    ADD CONSTRAINT site_file_site_fkey FOREIGN KEY (site) REFERENCES released2.site(id) ON DELETE CASCADE;


--
-- Name: site_group site_group_group_id_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site_group
    ADD CONSTRAINT site_group_group_id_fkey FOREIGN KEY (group_id) REFERENCES released2."group"(id) ON DELETE CASCADE;


--
-- Name: site_group site_group_site_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site_group
    ADD CONSTRAINT site_group_site_fkey FOREIGN KEY (site) REFERENCES released2.site(id) ON DELETE CASCADE;


--
-- Name: site_value site_value_site_app_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.site_value
    ADD CONSTRAINT site_value_site_app_fkey FOREIGN KEY (site, app) REFERENCES released2.site_app(site, app) ON DELETE CASCADE;


--
-- Name: webhook_delivery webhook_delivery_webhook_fkey; Type: FK CONSTRAINT; Schema: released2; Owner: -
--

ALTER TABLE ONLY released2.webhook_delivery
    ADD CONSTRAINT webhook_delivery_webhook_fkey FOREIGN KEY (webhook) REFERENCES released2.webhook(id) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


