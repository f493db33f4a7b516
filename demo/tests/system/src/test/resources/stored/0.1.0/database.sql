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
-- Name: released1; Type: SCHEMA; Schema: -; Owner: -
--

CREATE SCHEMA released1;


--
-- Name: field_text; Type: DOMAIN; Schema: released1; Owner: -
--

CREATE DOMAIN released1.field_text AS text
	CONSTRAINT field_text_check CHECK ((VALUE ~ '^[A-Za-z0-9_-]{1,64}\.[A-Za-z0-9_-]{1,64}$'::text));


--
-- Name: name_text; Type: DOMAIN; Schema: released1; Owner: -
--

CREATE DOMAIN released1.name_text AS text
	CONSTRAINT name_text_check CHECK (((VALUE ~ '^[A-Za-z0-9_-]{1,64}$'::text) AND (upper(VALUE) <> ALL (ARRAY['WEB-INF'::text, 'META-INF'::text]))));


--
-- Name: role_text; Type: DOMAIN; Schema: released1; Owner: -
--

CREATE DOMAIN released1.role_text AS text
	CONSTRAINT role_text_check CHECK ((VALUE = ANY (ARRAY['viewer'::text, 'editor'::text, 'admin'::text])));


--
-- Name: shallow_json; Type: DOMAIN; Schema: released1; Owner: -
--

CREATE DOMAIN released1.shallow_json AS jsonb
	CONSTRAINT shallow_json_check CHECK (((jsonb_typeof(VALUE) <> 'null'::text) AND (NOT jsonb_path_exists(VALUE, 'strict $.**{33}'::jsonpath))));


--
-- Name: short_text; Type: DOMAIN; Schema: released1; Owner: -
--

CREATE DOMAIN released1.short_text AS text
	CONSTRAINT short_text_check CHECK ((octet_length(VALUE) <= 65536));


--
-- Name: status_text; Type: DOMAIN; Schema: released1; Owner: -
--

CREATE DOMAIN released1.status_text AS text
	CONSTRAINT status_text_check CHECK ((VALUE = ANY (ARRAY['enabled'::text, 'curtained'::text, 'disabled'::text])));


--
-- Name: are_windows(jsonb); Type: FUNCTION; Schema: released1; Owner: -
--

CREATE FUNCTION released1.are_windows(given jsonb) RETURNS boolean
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
    if item - array['status', 'from', 'until', 'message'] <> '{}'
        or coalesce(item ->> 'status', '') not in ('enabled', 'curtained', 'disabled')
        or coalesce(jsonb_typeof(item -> 'message'), 'null') not in ('string', 'null')
        or octet_length(item ->> 'message') > 65536
        or coalesce(item ->> 'from', item ->> 'until') is null
        or not "released1".is_instant(item -> 'from')
        or not "released1".is_instant(item -> 'until') then
      return false;
    end if;
    if (item ->> 'from')::timestamptz >= (item ->> 'until')::timestamptz then
      return false;
    end if;
  end loop;
  return true;
end
$$;


--
-- Name: windows_json; Type: DOMAIN; Schema: released1; Owner: -
--

CREATE DOMAIN released1.windows_json AS jsonb
	CONSTRAINT windows_json_check CHECK (((VALUE = '[]'::jsonb) OR released1.are_windows(VALUE)));


--
-- Name: begin_change(text, text, boolean); Type: FUNCTION; Schema: released1; Owner: -
--

CREATE FUNCTION released1.begin_change(author text, reason text DEFAULT ''::text, quiet boolean DEFAULT false) RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released1', 'pg_temp'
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
-- Name: changes_since(bigint, integer); Type: FUNCTION; Schema: released1; Owner: -
--

CREATE FUNCTION released1.changes_since(since bigint, most integer) RETURNS TABLE(number bigint, token text, quiet boolean, kind text, site text, app text, name text, after jsonb)
    LANGUAGE plpgsql STABLE
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_sort TO 'off'
    SET lock_timeout TO '5s'
    AS $$
begin
  return query
    select r.number, r.token, r.quiet, c.kind, c.site, c.app, c.name, c.after
    from "released1".revision r
    left join lateral (
      select * from "released1".change k where k.revision = r.number and r.number > since
      order by k.kind, k.site, k.app, k.name limit most
    ) c on true
    where r.number >= since
    order by r.number
    limit most;
end
$$;


--
-- Name: drop_grants(); Type: FUNCTION; Schema: released1; Owner: -
--

CREATE FUNCTION released1.drop_grants() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released1', 'pg_temp'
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
-- Name: is_instant(jsonb); Type: FUNCTION; Schema: released1; Owner: -
--

CREATE FUNCTION released1.is_instant(given jsonb) RETURNS boolean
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
-- Name: own_revision(); Type: FUNCTION; Schema: released1; Owner: -
--

CREATE FUNCTION released1.own_revision() RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'released1', 'pg_temp'
    AS $$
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
    perform pg_notify('sitegate_released1', own::text);
  end if;
  return own;
end
$$;


--
-- Name: record_changes(); Type: FUNCTION; Schema: released1; Owner: -
--

CREATE FUNCTION released1.record_changes() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released1', 'pg_temp'
    AS $_$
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
$_$;


--
-- Name: report_keys(jsonb); Type: FUNCTION; Schema: released1; Owner: -
--

CREATE FUNCTION released1.report_keys(keys jsonb) RETURNS void
    LANGUAGE sql SECURITY DEFINER
    SET search_path TO 'released1', 'pg_temp'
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
-- Name: report_node(text, jsonb); Type: FUNCTION; Schema: released1; Owner: -
--

CREATE FUNCTION released1.report_node(node_id text, new_report jsonb) RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released1', 'pg_temp'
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
-- Name: take_turn(); Type: FUNCTION; Schema: released1; Owner: -
--

CREATE FUNCTION released1.take_turn() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'released1', 'pg_temp'
    AS $$
begin
  perform from installation for update;
  return null;
end
$$;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: account; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.account (
    name text NOT NULL,
    password_hash text NOT NULL,
    role released1.role_text NOT NULL,
    sites text[],
    created timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT account_check CHECK (((sites IS NULL) OR ((role)::text <> 'admin'::text))),
    CONSTRAINT account_name_check CHECK ((name ~ '^[a-z0-9][a-z0-9._@+-]{0,127}$'::text))
);


--
-- Name: active_key; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.active_key (
    keyset text NOT NULL,
    key text NOT NULL
);


--
-- Name: api_token; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.api_token (
    name text NOT NULL,
    hash text NOT NULL,
    role released1.role_text NOT NULL,
    sites text[],
    created timestamp with time zone DEFAULT now() NOT NULL,
    expires timestamp with time zone NOT NULL,
    CONSTRAINT api_token_check CHECK (((sites IS NULL) OR ((role)::text <> 'admin'::text)))
);


--
-- Name: app; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.app (
    id released1.name_text NOT NULL,
    description released1.short_text DEFAULT ''::text NOT NULL,
    status released1.status_text DEFAULT 'enabled'::text NOT NULL,
    message released1.short_text DEFAULT ''::text NOT NULL,
    windows released1.windows_json DEFAULT '[]'::jsonb NOT NULL
);


--
-- Name: app_adopted; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.app_adopted (
    app released1.name_text NOT NULL,
    name released1.name_text NOT NULL,
    definition released1.shallow_json NOT NULL
);


--
-- Name: app_choices; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.app_choices (
    app released1.name_text NOT NULL,
    field released1.field_text NOT NULL,
    choices released1.shallow_json NOT NULL
);


--
-- Name: app_schema; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.app_schema (
    app released1.name_text NOT NULL,
    definition released1.shallow_json NOT NULL
);


--
-- Name: app_value; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.app_value (
    app released1.name_text NOT NULL,
    field released1.field_text NOT NULL,
    value released1.shallow_json,
    sealed text,
    CONSTRAINT app_value_check CHECK ((num_nonnulls(value, sealed) = 1))
);


--
-- Name: change; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.change (
    revision bigint NOT NULL,
    kind text NOT NULL,
    site text NOT NULL,
    app text NOT NULL,
    name text NOT NULL,
    before jsonb,
    after jsonb
);


--
-- Name: discovered_key; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.discovered_key (
    app released1.name_text NOT NULL,
    via text NOT NULL,
    key text NOT NULL,
    reader text NOT NULL,
    start_up boolean NOT NULL,
    requests boolean NOT NULL
);


--
-- Name: flyway_schema_history; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.flyway_schema_history (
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
-- Name: host; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.host (
    name text NOT NULL,
    site released1.name_text NOT NULL,
    CONSTRAINT host_name_check CHECK (((name ~ '^[][a-z0-9_.:-]{1,253}$'::text) AND (name !~ '\.$'::text)))
);


--
-- Name: installation; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.installation (
    only_row boolean DEFAULT true NOT NULL,
    revision bigint NOT NULL,
    salt text NOT NULL,
    oldest_reader integer NOT NULL,
    CONSTRAINT installation_only_row_check CHECK (only_row)
);


--
-- Name: node; Type: TABLE; Schema: released1; Owner: -
--

CREATE UNLOGGED TABLE released1.node (
    id text NOT NULL,
    seen timestamp with time zone NOT NULL,
    report jsonb NOT NULL
);


--
-- Name: preview; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.preview (
    site released1.name_text NOT NULL,
    hash text NOT NULL,
    label released1.short_text DEFAULT ''::text NOT NULL,
    expires bigint NOT NULL,
    CONSTRAINT preview_expires_check CHECK (((expires >= 0) AND (expires <= '253402300799'::bigint)))
);


--
-- Name: restart; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.restart (
    site released1.name_text NOT NULL,
    app released1.name_text NOT NULL,
    request text NOT NULL,
    CONSTRAINT restart_request_check CHECK ((request <> ''::text))
);


--
-- Name: revision; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.revision (
    number bigint NOT NULL,
    token text DEFAULT md5(((random())::text || (clock_timestamp())::text)) NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL,
    txid bigint DEFAULT txid_current() NOT NULL,
    author text NOT NULL,
    reason text DEFAULT ''::text NOT NULL,
    quiet boolean DEFAULT false NOT NULL
);


--
-- Name: sign_in; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.sign_in (
    hash text NOT NULL,
    name text NOT NULL,
    account text,
    password_mark text,
    container_role released1.role_text,
    expires timestamp with time zone NOT NULL
);


--
-- Name: sign_in_attempt; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.sign_in_attempt (
    subject text NOT NULL,
    count integer NOT NULL,
    since timestamp with time zone NOT NULL
);


--
-- Name: site; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.site (
    id released1.name_text NOT NULL,
    name released1.short_text DEFAULT ''::text NOT NULL,
    description released1.short_text DEFAULT ''::text NOT NULL,
    status released1.status_text DEFAULT 'enabled'::text NOT NULL,
    message released1.short_text DEFAULT ''::text NOT NULL,
    windows released1.windows_json DEFAULT '[]'::jsonb NOT NULL
);


--
-- Name: site_app; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.site_app (
    site released1.name_text NOT NULL,
    app released1.name_text NOT NULL,
    status released1.status_text NOT NULL,
    message released1.short_text DEFAULT ''::text NOT NULL,
    windows released1.windows_json DEFAULT '[]'::jsonb NOT NULL
);


--
-- Name: site_value; Type: TABLE; Schema: released1; Owner: -
--

CREATE TABLE released1.site_value (
    site released1.name_text NOT NULL,
    app released1.name_text NOT NULL,
    field released1.field_text NOT NULL,
    value released1.shallow_json,
    sealed text,
    CONSTRAINT site_value_check CHECK ((num_nonnulls(value, sealed) = 1))
);


--
-- Data for Name: account; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.account VALUES ('admin', '$argon2id$v=19$m=19456,t=2,p=1$MGl0NlpWbVJCNVBWUU9lQ3ZIS1JwUQ$mfJe7eTBFC4edeYdL9Wi69YrQA1lmm+EkIS45vZlhwA', 'admin', NULL, '2026-12-21 09:08:13.665814+00');
INSERT INTO released1.account VALUES ('eddie', '$argon2id$v=19$m=19456,t=2,p=1$R1E3SUZaNGNZN1pCU1dUT1dPanNvZw$5r0e+3IH4WzC4RHm6XLup19X/DVvb1zUThRF1X4L26c', 'editor', '{acme}', '2026-12-21 09:08:15.06695+00');


--
-- Data for Name: active_key; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.active_key VALUES ('default', '1738908489');


--
-- Data for Name: api_token; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.api_token VALUES ('deploy', '9e2b62db50b013cc5f7988ad277eb05fa6be05220771a2727369084eea5cae37', 'viewer', NULL, '2026-12-21 09:08:34.578529+00', '2036-12-18 09:08:34.576854+00');


--
-- Data for Name: app; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.app VALUES ('shop', '', 'enabled', '', '[]');
INSERT INTO released1.app VALUES ('vault', '', 'enabled', '', '[]');
INSERT INTO released1.app VALUES ('blog', '', 'enabled', '', '[]');


--
-- Data for Name: app_adopted; Type: TABLE DATA; Schema: released1; Owner: -
--



--
-- Data for Name: app_choices; Type: TABLE DATA; Schema: released1; Owner: -
--



--
-- Data for Name: app_schema; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.app_schema VALUES ('shop', '{"app": "shop", "label": "Shop", "version": 1, "sections": [{"name": "general", "label": "General", "fields": [{"name": "title", "type": "string", "label": "Title", "rules": [{"rule": "notBlank"}, {"max": 80, "rule": "maxLength"}], "inject": [{"key": "shop.title", "via": "system-property", "perSite": true}], "default": "Our shop"}, {"name": "page_size", "type": "integer", "label": "Products per page", "rules": [{"max": 200, "min": 1, "rule": "range"}], "default": 20}, {"name": "reviews", "type": "boolean", "label": "Show reviews", "default": true}]}, {"name": "payments", "label": "Payments", "fields": [{"name": "currency", "type": "choice", "choices": [{"label": "Euro", "value": "eur"}, {"label": "US dollar", "value": "usd"}], "default": "eur"}, {"help": "A fraction: <code>0.20</code> is 20%.", "name": "tax_rate", "step": "0.001", "type": "decimal", "rules": [{"max": 1, "min": 0, "rule": "range", "message": "Use a fraction from 0 to 1."}], "default": "0.20"}, {"name": "api_key", "type": "string", "label": "Payment provider key", "secret": true}]}]}');
INSERT INTO released1.app_schema VALUES ('vault', '{"app": "vault", "version": 1, "sections": [{"name": "keys", "fields": [{"name": "aes", "type": "string", "secret": true}, {"name": "chacha", "type": "string", "keyset": "chacha", "secret": true}, {"name": "pair", "type": "string", "keyset": "pair", "secret": true}, {"name": "hex", "type": "string", "keyset": "hex", "secret": true}, {"name": "phrase", "type": "string", "keyset": "phrase", "secret": true}, {"name": "sql", "type": "string", "keyset": "sql", "secret": true}, {"name": "hook", "type": "hashed", "secret": true}]}]}');


--
-- Data for Name: app_value; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.app_value VALUES ('shop', 'general.page_size', '25', NULL);
INSERT INTO released1.app_value VALUES ('shop', 'payments.api_key', NULL, 'aes256-gcm:default:1738908489:AWelo0kR7aHPbZf6BduXks4tUDh4Q/gKOvroGHOifj6S57RLv/65kqOKRARx+wA=');


--
-- Data for Name: change; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.change VALUES (1, 'app', '', 'shop', '', NULL, '{"status": "enabled", "message": "", "windows": [], "description": ""}');
INSERT INTO released1.change VALUES (1, 'app_schema', '', 'shop', '', NULL, '{"definition": {"app": "shop", "label": "Shop", "version": 1, "sections": [{"name": "general", "label": "General", "fields": [{"name": "title", "type": "string", "label": "Title", "rules": [{"rule": "notBlank"}, {"max": 80, "rule": "maxLength"}], "inject": [{"key": "shop.title", "via": "system-property", "perSite": true}], "default": "Our shop"}, {"name": "page_size", "type": "integer", "label": "Products per page", "rules": [{"max": 200, "min": 1, "rule": "range"}], "default": 20}, {"name": "reviews", "type": "boolean", "label": "Show reviews", "default": true}]}, {"name": "payments", "label": "Payments", "fields": [{"name": "currency", "type": "choice", "choices": [{"label": "Euro", "value": "eur"}, {"label": "US dollar", "value": "usd"}], "default": "eur"}, {"help": "A fraction: <code>0.20</code> is 20%.", "name": "tax_rate", "step": "0.001", "type": "decimal", "rules": [{"max": 1, "min": 0, "rule": "range", "message": "Use a fraction from 0 to 1."}], "default": "0.20"}, {"name": "api_key", "type": "string", "label": "Payment provider key", "secret": true}]}]}}');
INSERT INTO released1.change VALUES (2, 'app', '', 'vault', '', NULL, '{"status": "enabled", "message": "", "windows": [], "description": ""}');
INSERT INTO released1.change VALUES (2, 'app_schema', '', 'vault', '', NULL, '{"definition": {"app": "vault", "version": 1, "sections": [{"name": "keys", "fields": [{"name": "aes", "type": "string", "secret": true}, {"name": "chacha", "type": "string", "keyset": "chacha", "secret": true}, {"name": "pair", "type": "string", "keyset": "pair", "secret": true}, {"name": "hex", "type": "string", "keyset": "hex", "secret": true}, {"name": "phrase", "type": "string", "keyset": "phrase", "secret": true}, {"name": "sql", "type": "string", "keyset": "sql", "secret": true}, {"name": "hook", "type": "hashed", "secret": true}]}]}}');
INSERT INTO released1.change VALUES (3, 'site', 'acme', '', '', NULL, '{"name": "Acme", "status": "enabled", "message": "", "windows": [], "description": ""}');
INSERT INTO released1.change VALUES (3, 'site', 'globex', '', '', NULL, '{"name": "Globex", "status": "enabled", "message": "", "windows": [], "description": ""}');
INSERT INTO released1.change VALUES (3, 'site', 'initech', '', '', NULL, '{"name": "Initech", "status": "enabled", "message": "", "windows": [], "description": ""}');
INSERT INTO released1.change VALUES (3, 'app', '', 'blog', '', NULL, '{"status": "enabled", "message": "", "windows": [], "description": ""}');
INSERT INTO released1.change VALUES (3, 'host', 'acme', '', 'acme.example', NULL, '{}');
INSERT INTO released1.change VALUES (3, 'app_value', '', 'shop', 'general.page_size', NULL, '{"value": 25, "sealed": null}');
INSERT INTO released1.change VALUES (3, 'site_app', 'acme', 'blog', '', NULL, '{"status": "enabled", "message": "", "windows": []}');
INSERT INTO released1.change VALUES (3, 'site_app', 'acme', 'shop', '', NULL, '{"status": "enabled", "message": "", "windows": []}');
INSERT INTO released1.change VALUES (3, 'site_app', 'globex', 'blog', '', NULL, '{"status": "disabled", "message": "", "windows": []}');
INSERT INTO released1.change VALUES (3, 'site_app', 'globex', 'shop', '', NULL, '{"status": "enabled", "message": "", "windows": []}');
INSERT INTO released1.change VALUES (3, 'site_app', 'initech', 'blog', '', NULL, '{"status": "enabled", "message": "", "windows": [{"from": "2031-03-01T22:00:00Z", "until": "2031-03-02T02:00:00Z", "status": "curtained"}]}');
INSERT INTO released1.change VALUES (3, 'site_app', 'initech', 'shop', '', NULL, '{"status": "curtained", "message": "Back after stocktaking.", "windows": []}');
INSERT INTO released1.change VALUES (3, 'site_value', 'acme', 'shop', 'general.title', NULL, '{"value": "Acme Outlet", "sealed": null}');
INSERT INTO released1.change VALUES (3, 'site_value', 'acme', 'shop', 'payments.tax_rate', NULL, '{"value": "0.19", "sealed": null}');
INSERT INTO released1.change VALUES (3, 'site_value', 'globex', 'shop', 'general.page_size', NULL, '{"value": 6, "sealed": null}');
INSERT INTO released1.change VALUES (3, 'site_value', 'globex', 'shop', 'general.reviews', NULL, '{"value": false, "sealed": null}');
INSERT INTO released1.change VALUES (4, 'site_app', 'acme', 'vault', '', NULL, '{"status": "enabled", "message": "", "windows": []}');
INSERT INTO released1.change VALUES (6, 'site_value', 'acme', 'vault', 'keys.chacha', NULL, '{"value": null, "sealed": "chacha20-poly1305:chacha:1828429014:AWz7nNY8xA/sI6sxAF6fKj9GmxhyljiHQ6/sQ6D2fR/cpJGkmCeVPEuv9mANI3U5Fw=="}');
INSERT INTO released1.change VALUES (7, 'site_value', 'acme', 'vault', 'keys.pair', NULL, '{"value": null, "sealed": "public-key:pair:2567808056:AZkNpDiy7HtuL1iY5FVOQ3te+07pCTxQaOG9QRYKx+sBZrxbDye4f2Nd+L23mhpLTNzyNu6YXrek7FzJGzj9lAvPLA=="}');
INSERT INTO released1.change VALUES (8, 'site_value', 'acme', 'vault', 'keys.hex', NULL, '{"value": null, "sealed": "aes256-gcm:hex:c47ad1622a:MiwWNH/fdZ+kreR/FUFl8npdNwetiHIbd3gLOsIdah4fwk1R8dr1AmM="}');
INSERT INTO released1.change VALUES (9, 'site_value', 'acme', 'vault', 'keys.phrase', NULL, '{"value": null, "sealed": "aes256-gcm:phrase:8944af2baa5e44d1a71c982f89a412f2.5c0a0c885e:+tkn/ovI56J3LpDfQzlFlNFe7IPIU5WSjP35q7Ma+SNf+orpIVDJBTIRmuY="}');
INSERT INTO released1.change VALUES (10, 'site_value', 'acme', 'vault', 'keys.sql', NULL, '{"value": null, "sealed": "pgcrypto:sql:8944af2baa5e44d1a71c982f89a412f2.98bba82f10:ww0ECQMCMnE3px9pTD5q0j4BaqNSj7VIO713mSq/X3rx+YUyLJwhm0uZ8YhZrZSm7SpjtWi8NMHinjtoTntRFYS27IvMM6xOemRgYqsnrg=="}');
INSERT INTO released1.change VALUES (12, 'active_key', '', '', 'default', NULL, '{"key": "1738908489"}');
INSERT INTO released1.change VALUES (5, 'site_value', 'acme', 'vault', 'keys.aes', NULL, '{"sealed": "aes256-gcm:default:1738908489:AWelo0nRmy2r06VschTK4GJg0cm23WtGhNsL4009/sGbUHmGy8bMDTk69XjonQ=="}');
INSERT INTO released1.change VALUES (11, 'site_value', 'acme', 'vault', 'keys.hook', NULL, '{"sealed": "aes256-gcm:default:1738908489:AWelo0lif89BduGVSJ1mHwbi8/3DoueHQTBeHfRR6NLAzsMEdiRijwlcszmDcRdgIk04K35ippqQK5TIqL9zPjHvNk0HycdfYagl78i0OwjBgShxhWpHxdb2URMtlnASfBT+ruI+ojM9118XgmINkMw5eWslnNjSY3lc4xfCXRU/bT4eJeFVIrJEATCv"}');
INSERT INTO released1.change VALUES (12, 'site_value', 'acme', 'vault', 'keys.aes', '{"sealed": "aes256-gcm:default:1738908489:AWelo0nRmy2r06VschTK4GJg0cm23WtGhNsL4009/sGbUHmGy8bMDTk69XjonQ=="}', '{"value": null, "sealed": "aes256-gcm:default:1738908489:AWelo0nRmy2r06VschTK4GJg0cm23WtGhNsL4009/sGbUHmGy8bMDTk69XjonQ=="}');
INSERT INTO released1.change VALUES (12, 'site_value', 'acme', 'vault', 'keys.hook', '{"sealed": "aes256-gcm:default:1738908489:AWelo0lif89BduGVSJ1mHwbi8/3DoueHQTBeHfRR6NLAzsMEdiRijwlcszmDcRdgIk04K35ippqQK5TIqL9zPjHvNk0HycdfYagl78i0OwjBgShxhWpHxdb2URMtlnASfBT+ruI+ojM9118XgmINkMw5eWslnNjSY3lc4xfCXRU/bT4eJeFVIrJEATCv"}', '{"value": null, "sealed": "aes256-gcm:default:1738908489:AWelo0lif89BduGVSJ1mHwbi8/3DoueHQTBeHfRR6NLAzsMEdiRijwlcszmDcRdgIk04K35ippqQK5TIqL9zPjHvNk0HycdfYagl78i0OwjBgShxhWpHxdb2URMtlnASfBT+ruI+ojM9118XgmINkMw5eWslnNjSY3lc4xfCXRU/bT4eJeFVIrJEATCv"}');
INSERT INTO released1.change VALUES (13, 'app_value', '', 'shop', 'payments.api_key', NULL, '{"value": null, "sealed": "aes256-gcm:default:1738908489:AWelo0kR7aHPbZf6BduXks4tUDh4Q/gKOvroGHOifj6S57RLv/65kqOKRARx+wA="}');


--
-- Data for Name: discovered_key; Type: TABLE DATA; Schema: released1; Owner: -
--



--
-- Data for Name: flyway_schema_history; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.flyway_schema_history VALUES (0, NULL, '<< Flyway Schema Creation >>', 'SCHEMA', '"released1"', NULL, 'postgres', '2026-12-21 09:07:48.471729', 0, true);
INSERT INTO released1.flyway_schema_history VALUES (1, '1', 'catalog', 'SQL', 'V1__catalog.sql', -871273570, 'postgres', '2026-12-21 09:07:48.520787', 112, true);
INSERT INTO released1.flyway_schema_history VALUES (2, '2', 'accounts', 'SQL', 'V2__accounts.sql', 1337487822, 'postgres', '2026-12-21 09:07:48.693589', 23, true);
INSERT INTO released1.flyway_schema_history VALUES (3, '3', 'grants', 'SQL', 'V3__grants.sql', -2010739043, 'postgres', '2026-12-21 09:07:48.733225', 6, true);
INSERT INTO released1.flyway_schema_history VALUES (4, '4', 'lock timeouts', 'SQL', 'V4__lock_timeouts.sql', -664349701, 'postgres', '2026-12-21 09:07:48.754316', 3, true);


--
-- Data for Name: host; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.host VALUES ('acme.example', 'acme');


--
-- Data for Name: installation; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.installation VALUES (true, 13, '8944af2baa5e44d1a71c982f89a412f2', 1);


--
-- Data for Name: node; Type: TABLE DATA; Schema: released1; Owner: -
--



--
-- Data for Name: preview; Type: TABLE DATA; Schema: released1; Owner: -
--



--
-- Data for Name: restart; Type: TABLE DATA; Schema: released1; Owner: -
--



--
-- Data for Name: revision; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.revision VALUES (0, '50358778ef8661d7d59ed7d8b9806415', '2026-12-21 09:07:48.575485+00', 727, 'migration', '', false);
INSERT INTO released1.revision VALUES (1, '834b0c10ad84daf780d9a6e841c9fdab', '2026-12-21 09:07:49.890621+00', 735, 'cli:operator', '', false);
INSERT INTO released1.revision VALUES (2, 'e5067b22e728113f8ab9069802d325ea', '2026-12-21 09:07:51.161641+00', 736, 'cli:operator', '', false);
INSERT INTO released1.revision VALUES (3, '4b6779361cccda68b5c2b3d9b9a19dca', '2026-12-21 09:07:52.358979+00', 737, 'cli:operator', 'The first sites', false);
INSERT INTO released1.revision VALUES (4, '71d4a9f1dc8d9536e5e1dd879dc0728f', '2026-12-21 09:07:53.773457+00', 738, 'cli:operator', '', false);
INSERT INTO released1.revision VALUES (5, '487f4dfa92d9cafacd574a4178260f1d', '2026-12-21 09:07:55.045748+00', 739, 'cli:operator', '', false);
INSERT INTO released1.revision VALUES (6, 'bbb503229c048501abef1b01e6b1e502', '2026-12-21 09:07:56.566198+00', 740, 'cli:operator', '', false);
INSERT INTO released1.revision VALUES (7, 'f2fe7f13c9cd37c3cc77a9672af721f4', '2026-12-21 09:07:58.022942+00', 741, 'cli:operator', '', false);
INSERT INTO released1.revision VALUES (8, '1d6e9e8f2d151ab258c4600a46ca1d78', '2026-12-21 09:07:59.562474+00', 742, 'cli:operator', '', false);
INSERT INTO released1.revision VALUES (9, '84aeba6337a82226a30dd51147dd7ba3', '2026-12-21 09:08:00.721932+00', 743, 'cli:operator', '', false);
INSERT INTO released1.revision VALUES (10, '60711ba7c066bf7e3f9cb699c5b1eb2b', '2026-12-21 09:08:04.688273+00', 744, 'cli:operator', '', false);
INSERT INTO released1.revision VALUES (11, '270fcdeff3e445f5c4d9c87deb046631', '2026-12-21 09:08:07.853351+00', 745, 'cli:operator', '', false);
INSERT INTO released1.revision VALUES (12, 'ebae4552d855b5a11dffe7beed9dca81', '2026-12-21 09:08:10.595329+00', 746, 'cli:operator', 'Rotation of keys', true);
INSERT INTO released1.revision VALUES (13, '032b041d0730db68c7cbbb130d3d9b53', '2026-12-21 09:08:11.850329+00', 747, 'cli:operator', '', false);


--
-- Data for Name: sign_in; Type: TABLE DATA; Schema: released1; Owner: -
--



--
-- Data for Name: sign_in_attempt; Type: TABLE DATA; Schema: released1; Owner: -
--



--
-- Data for Name: site; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.site VALUES ('acme', 'Acme', '', 'enabled', '', '[]');
INSERT INTO released1.site VALUES ('globex', 'Globex', '', 'enabled', '', '[]');
INSERT INTO released1.site VALUES ('initech', 'Initech', '', 'enabled', '', '[]');


--
-- Data for Name: site_app; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.site_app VALUES ('acme', 'blog', 'enabled', '', '[]');
INSERT INTO released1.site_app VALUES ('acme', 'shop', 'enabled', '', '[]');
INSERT INTO released1.site_app VALUES ('globex', 'blog', 'disabled', '', '[]');
INSERT INTO released1.site_app VALUES ('globex', 'shop', 'enabled', '', '[]');
INSERT INTO released1.site_app VALUES ('initech', 'blog', 'enabled', '', '[{"from": "2031-03-01T22:00:00Z", "until": "2031-03-02T02:00:00Z", "status": "curtained"}]');
INSERT INTO released1.site_app VALUES ('initech', 'shop', 'curtained', 'Back after stocktaking.', '[]');
INSERT INTO released1.site_app VALUES ('acme', 'vault', 'enabled', '', '[]');


--
-- Data for Name: site_value; Type: TABLE DATA; Schema: released1; Owner: -
--

INSERT INTO released1.site_value VALUES ('acme', 'shop', 'general.title', '"Acme Outlet"', NULL);
INSERT INTO released1.site_value VALUES ('acme', 'shop', 'payments.tax_rate', '"0.19"', NULL);
INSERT INTO released1.site_value VALUES ('globex', 'shop', 'general.page_size', '6', NULL);
INSERT INTO released1.site_value VALUES ('globex', 'shop', 'general.reviews', 'false', NULL);
INSERT INTO released1.site_value VALUES ('acme', 'vault', 'keys.chacha', NULL, 'chacha20-poly1305:chacha:1828429014:AWz7nNY8xA/sI6sxAF6fKj9GmxhyljiHQ6/sQ6D2fR/cpJGkmCeVPEuv9mANI3U5Fw==');
INSERT INTO released1.site_value VALUES ('acme', 'vault', 'keys.pair', NULL, 'public-key:pair:2567808056:AZkNpDiy7HtuL1iY5FVOQ3te+07pCTxQaOG9QRYKx+sBZrxbDye4f2Nd+L23mhpLTNzyNu6YXrek7FzJGzj9lAvPLA==');
INSERT INTO released1.site_value VALUES ('acme', 'vault', 'keys.hex', NULL, 'aes256-gcm:hex:c47ad1622a:MiwWNH/fdZ+kreR/FUFl8npdNwetiHIbd3gLOsIdah4fwk1R8dr1AmM=');
INSERT INTO released1.site_value VALUES ('acme', 'vault', 'keys.phrase', NULL, 'aes256-gcm:phrase:8944af2baa5e44d1a71c982f89a412f2.5c0a0c885e:+tkn/ovI56J3LpDfQzlFlNFe7IPIU5WSjP35q7Ma+SNf+orpIVDJBTIRmuY=');
INSERT INTO released1.site_value VALUES ('acme', 'vault', 'keys.sql', NULL, 'pgcrypto:sql:8944af2baa5e44d1a71c982f89a412f2.98bba82f10:ww0ECQMCMnE3px9pTD5q0j4BaqNSj7VIO713mSq/X3rx+YUyLJwhm0uZ8YhZrZSm7SpjtWi8NMHinjtoTntRFYS27IvMM6xOemRgYqsnrg==');
INSERT INTO released1.site_value VALUES ('acme', 'vault', 'keys.aes', NULL, 'aes256-gcm:default:1738908489:AWelo0nRmy2r06VschTK4GJg0cm23WtGhNsL4009/sGbUHmGy8bMDTk69XjonQ==');
INSERT INTO released1.site_value VALUES ('acme', 'vault', 'keys.hook', NULL, 'aes256-gcm:default:1738908489:AWelo0lif89BduGVSJ1mHwbi8/3DoueHQTBeHfRR6NLAzsMEdiRijwlcszmDcRdgIk04K35ippqQK5TIqL9zPjHvNk0HycdfYagl78i0OwjBgShxhWpHxdb2URMtlnASfBT+ruI+ojM9118XgmINkMw5eWslnNjSY3lc4xfCXRU/bT4eJeFVIrJEATCv');


--
-- Name: account account_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.account
    ADD CONSTRAINT account_pkey PRIMARY KEY (name);


--
-- Name: active_key active_key_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.active_key
    ADD CONSTRAINT active_key_pkey PRIMARY KEY (keyset);


--
-- Name: api_token api_token_hash_key; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.api_token
    ADD CONSTRAINT api_token_hash_key UNIQUE (hash);


--
-- Name: api_token api_token_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.api_token
    ADD CONSTRAINT api_token_pkey PRIMARY KEY (name);


--
-- Name: app_adopted app_adopted_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.app_adopted
    ADD CONSTRAINT app_adopted_pkey PRIMARY KEY (app, name);


--
-- Name: app_choices app_choices_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.app_choices
    ADD CONSTRAINT app_choices_pkey PRIMARY KEY (app, field);


--
-- Name: app app_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.app
    ADD CONSTRAINT app_pkey PRIMARY KEY (id);


--
-- Name: app_schema app_schema_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.app_schema
    ADD CONSTRAINT app_schema_pkey PRIMARY KEY (app);


--
-- Name: app_value app_value_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.app_value
    ADD CONSTRAINT app_value_pkey PRIMARY KEY (app, field);


--
-- Name: change change_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.change
    ADD CONSTRAINT change_pkey PRIMARY KEY (revision, kind, site, app, name);


--
-- Name: discovered_key discovered_key_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.discovered_key
    ADD CONSTRAINT discovered_key_pkey PRIMARY KEY (app, via, key);


--
-- Name: flyway_schema_history flyway_schema_history_pk; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);


--
-- Name: host host_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.host
    ADD CONSTRAINT host_pkey PRIMARY KEY (name);


--
-- Name: installation installation_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (only_row);


--
-- Name: node node_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.node
    ADD CONSTRAINT node_pkey PRIMARY KEY (id);


--
-- Name: preview preview_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.preview
    ADD CONSTRAINT preview_pkey PRIMARY KEY (site, hash);


--
-- Name: restart restart_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.restart
    ADD CONSTRAINT restart_pkey PRIMARY KEY (site, app);


--
-- Name: revision revision_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.revision
    ADD CONSTRAINT revision_pkey PRIMARY KEY (number);


--
-- Name: sign_in_attempt sign_in_attempt_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.sign_in_attempt
    ADD CONSTRAINT sign_in_attempt_pkey PRIMARY KEY (subject);


--
-- Name: sign_in sign_in_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.sign_in
    ADD CONSTRAINT sign_in_pkey PRIMARY KEY (hash);


--
-- Name: site_app site_app_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.site_app
    ADD CONSTRAINT site_app_pkey PRIMARY KEY (site, app);


--
-- Name: site site_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.site
    ADD CONSTRAINT site_pkey PRIMARY KEY (id);


--
-- Name: site_value site_value_pkey; Type: CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.site_value
    ADD CONSTRAINT site_value_pkey PRIMARY KEY (site, app, field);


--
-- Name: change_site_revision_idx; Type: INDEX; Schema: released1; Owner: -
--

CREATE INDEX change_site_revision_idx ON released1.change USING btree (site, revision);


--
-- Name: flyway_schema_history_s_idx; Type: INDEX; Schema: released1; Owner: -
--

CREATE INDEX flyway_schema_history_s_idx ON released1.flyway_schema_history USING btree (success);


--
-- Name: host_site_idx; Type: INDEX; Schema: released1; Owner: -
--

CREATE INDEX host_site_idx ON released1.host USING btree (site);


--
-- Name: sign_in_attempt_since_idx; Type: INDEX; Schema: released1; Owner: -
--

CREATE INDEX sign_in_attempt_since_idx ON released1.sign_in_attempt USING btree (since);


--
-- Name: site_app_app_idx; Type: INDEX; Schema: released1; Owner: -
--

CREATE INDEX site_app_app_idx ON released1.site_app USING btree (app);


--
-- Name: site_in_any_case; Type: INDEX; Schema: released1; Owner: -
--

CREATE UNIQUE INDEX site_in_any_case ON released1.site USING btree (lower((id)::text));


--
-- Name: active_key a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.active_key FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: app a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.app FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: app_adopted a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.app_adopted FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: app_choices a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.app_choices FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: app_schema a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.app_schema FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: app_value a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.app_value FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: host a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.host FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: preview a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.preview FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: restart a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.restart FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: site a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.site FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: site_app a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.site_app FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: site_value a_turn; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON released1.site_value FOR EACH STATEMENT EXECUTE FUNCTION released1.take_turn();


--
-- Name: active_key deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.active_key REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', '', 'keyset');


--
-- Name: app deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.app REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'id', '');


--
-- Name: app_adopted deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.app_adopted REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'name');


--
-- Name: app_choices deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.app_choices REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'field');


--
-- Name: app_schema deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.app_schema REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', '');


--
-- Name: app_value deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.app_value REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'field');


--
-- Name: host deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.host REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', '', 'name');


--
-- Name: preview deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.preview REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', '', 'hash');


--
-- Name: restart deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.restart REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', '');


--
-- Name: site deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.site REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('id', '', '');


--
-- Name: site_app deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.site_app REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', '');


--
-- Name: site_value deleted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER deleted AFTER DELETE ON released1.site_value REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', 'field');


--
-- Name: site grants_dropped; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER grants_dropped AFTER DELETE OR UPDATE OF id OR TRUNCATE ON released1.site FOR EACH STATEMENT EXECUTE FUNCTION released1.drop_grants();


--
-- Name: active_key inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.active_key REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', '', 'keyset');


--
-- Name: app inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.app REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'id', '');


--
-- Name: app_adopted inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.app_adopted REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'name');


--
-- Name: app_choices inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.app_choices REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'field');


--
-- Name: app_schema inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.app_schema REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', '');


--
-- Name: app_value inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.app_value REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'field');


--
-- Name: host inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.host REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', '', 'name');


--
-- Name: preview inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.preview REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', '', 'hash');


--
-- Name: restart inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.restart REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', '');


--
-- Name: site inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.site REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('id', '', '');


--
-- Name: site_app inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.site_app REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', '');


--
-- Name: site_value inserted; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER inserted AFTER INSERT ON released1.site_value REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', 'field');


--
-- Name: active_key truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.active_key FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', '', 'keyset');


--
-- Name: app truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.app FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'id', '');


--
-- Name: app_adopted truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.app_adopted FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'name');


--
-- Name: app_choices truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.app_choices FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'field');


--
-- Name: app_schema truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.app_schema FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', '');


--
-- Name: app_value truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.app_value FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'field');


--
-- Name: host truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.host FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', '', 'name');


--
-- Name: preview truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.preview FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', '', 'hash');


--
-- Name: restart truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.restart FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', '');


--
-- Name: site truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.site FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('id', '', '');


--
-- Name: site_app truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.site_app FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', '');


--
-- Name: site_value truncated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER truncated BEFORE TRUNCATE ON released1.site_value FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', 'field');


--
-- Name: active_key updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.active_key REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', '', 'keyset');


--
-- Name: app updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.app REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'id', '');


--
-- Name: app_adopted updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.app_adopted REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'name');


--
-- Name: app_choices updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.app_choices REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'field');


--
-- Name: app_schema updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.app_schema REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', '');


--
-- Name: app_value updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.app_value REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('', 'app', 'field');


--
-- Name: host updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.host REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', '', 'name');


--
-- Name: preview updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.preview REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', '', 'hash');


--
-- Name: restart updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.restart REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', '');


--
-- Name: site updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.site REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('id', '', '');


--
-- Name: site_app updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.site_app REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', '');


--
-- Name: site_value updated; Type: TRIGGER; Schema: released1; Owner: -
--

CREATE TRIGGER updated AFTER UPDATE ON released1.site_value REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION released1.record_changes('site', 'app', 'field');


--
-- Name: app_adopted app_adopted_app_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.app_adopted
    ADD CONSTRAINT app_adopted_app_fkey FOREIGN KEY (app) REFERENCES released1.app(id) ON DELETE CASCADE;


--
-- Name: app_choices app_choices_app_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.app_choices
    ADD CONSTRAINT app_choices_app_fkey FOREIGN KEY (app) REFERENCES released1.app(id) ON DELETE CASCADE;


--
-- Name: app_schema app_schema_app_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.app_schema
    ADD CONSTRAINT app_schema_app_fkey FOREIGN KEY (app) REFERENCES released1.app(id) ON DELETE CASCADE;


--
-- Name: app_value app_value_app_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.app_value
    ADD CONSTRAINT app_value_app_fkey FOREIGN KEY (app) REFERENCES released1.app(id) ON DELETE CASCADE;


--
-- Name: change change_revision_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.change
    ADD CONSTRAINT change_revision_fkey FOREIGN KEY (revision) REFERENCES released1.revision(number) ON DELETE CASCADE;


--
-- Name: discovered_key discovered_key_app_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.discovered_key
    ADD CONSTRAINT discovered_key_app_fkey FOREIGN KEY (app) REFERENCES released1.app(id) ON DELETE CASCADE;


--
-- Name: host host_site_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.host
    ADD CONSTRAINT host_site_fkey FOREIGN KEY (site) REFERENCES released1.site(id) ON DELETE CASCADE;


--
-- Name: installation installation_revision_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.installation
    ADD CONSTRAINT installation_revision_fkey FOREIGN KEY (revision) REFERENCES released1.revision(number);


--
-- Name: preview preview_site_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.preview
    ADD CONSTRAINT preview_site_fkey FOREIGN KEY (site) REFERENCES released1.site(id) ON DELETE CASCADE;


--
-- Name: restart restart_site_app_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.restart
    ADD CONSTRAINT restart_site_app_fkey FOREIGN KEY (site, app) REFERENCES released1.site_app(site, app) ON DELETE CASCADE;


--
-- Name: sign_in sign_in_account_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.sign_in
    ADD CONSTRAINT sign_in_account_fkey FOREIGN KEY (account) REFERENCES released1.account(name) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: site_app site_app_app_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.site_app
    ADD CONSTRAINT site_app_app_fkey FOREIGN KEY (app) REFERENCES released1.app(id) ON DELETE CASCADE;


--
-- Name: site_app site_app_site_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.site_app
    ADD CONSTRAINT site_app_site_fkey FOREIGN KEY (site) REFERENCES released1.site(id) ON DELETE CASCADE;


--
-- Name: site_value site_value_site_app_fkey; Type: FK CONSTRAINT; Schema: released1; Owner: -
--

ALTER TABLE ONLY released1.site_value
    ADD CONSTRAINT site_value_site_app_fkey FOREIGN KEY (site, app) REFERENCES released1.site_app(site, app) ON DELETE CASCADE;


--
-- Name: FUNCTION begin_change(author text, reason text, quiet boolean); Type: ACL; Schema: released1; Owner: -
--

REVOKE ALL ON FUNCTION released1.begin_change(author text, reason text, quiet boolean) FROM PUBLIC;


--
-- Name: FUNCTION drop_grants(); Type: ACL; Schema: released1; Owner: -
--

REVOKE ALL ON FUNCTION released1.drop_grants() FROM PUBLIC;


--
-- Name: FUNCTION own_revision(); Type: ACL; Schema: released1; Owner: -
--

REVOKE ALL ON FUNCTION released1.own_revision() FROM PUBLIC;


--
-- Name: FUNCTION record_changes(); Type: ACL; Schema: released1; Owner: -
--

REVOKE ALL ON FUNCTION released1.record_changes() FROM PUBLIC;


--
-- Name: FUNCTION report_keys(keys jsonb); Type: ACL; Schema: released1; Owner: -
--

REVOKE ALL ON FUNCTION released1.report_keys(keys jsonb) FROM PUBLIC;


--
-- Name: FUNCTION report_node(node_id text, new_report jsonb); Type: ACL; Schema: released1; Owner: -
--

REVOKE ALL ON FUNCTION released1.report_node(node_id text, new_report jsonb) FROM PUBLIC;


--
-- Name: FUNCTION take_turn(); Type: ACL; Schema: released1; Owner: -
--

REVOKE ALL ON FUNCTION released1.take_turn() FROM PUBLIC;


--
-- PostgreSQL database dump complete
--


