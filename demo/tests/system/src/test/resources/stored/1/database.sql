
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

CREATE SCHEMA stored1;

CREATE DOMAIN stored1.field_text AS text
	CONSTRAINT field_text_check CHECK ((VALUE ~ '^[A-Za-z0-9_-]{1,64}\.[A-Za-z0-9_-]{1,64}$'::text));

CREATE DOMAIN stored1.name_text AS text
	CONSTRAINT name_text_check CHECK (((VALUE ~ '^[A-Za-z0-9_-]{1,64}$'::text) AND (upper(VALUE) <> ALL (ARRAY['WEB-INF'::text, 'META-INF'::text]))));

CREATE DOMAIN stored1.role_text AS text
	CONSTRAINT role_text_check CHECK ((VALUE = ANY (ARRAY['viewer'::text, 'editor'::text, 'admin'::text])));

CREATE DOMAIN stored1.shallow_json AS jsonb
	CONSTRAINT shallow_json_check CHECK (((jsonb_typeof(VALUE) <> 'null'::text) AND (NOT jsonb_path_exists(VALUE, 'strict $.**{33}'::jsonpath))));

CREATE DOMAIN stored1.short_text AS text
	CONSTRAINT short_text_check CHECK ((octet_length(VALUE) <= 65536));

CREATE DOMAIN stored1.status_text AS text
	CONSTRAINT status_text_check CHECK ((VALUE = ANY (ARRAY['enabled'::text, 'curtained'::text, 'disabled'::text])));

CREATE FUNCTION stored1.are_windows(given jsonb) RETURNS boolean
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
        or not "stored1".is_instant(item -> 'from')
        or not "stored1".is_instant(item -> 'until') then
      return false;
    end if;
    if (item ->> 'from')::timestamptz >= (item ->> 'until')::timestamptz then
      return false;
    end if;
  end loop;
  return true;
end
$$;

CREATE DOMAIN stored1.windows_json AS jsonb
	CONSTRAINT windows_json_check CHECK (((VALUE = '[]'::jsonb) OR stored1.are_windows(VALUE)));

CREATE FUNCTION stored1.begin_change(author text, reason text DEFAULT ''::text, quiet boolean DEFAULT false) RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'stored1', 'pg_temp'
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

CREATE FUNCTION stored1.changes_since(since bigint, most integer) RETURNS TABLE(number bigint, token text, quiet boolean, kind text, site text, app text, name text, after jsonb)
    LANGUAGE plpgsql STABLE
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_sort TO 'off'
    AS $$
begin
  return query
    select r.number, r.token, r.quiet, c.kind, c.site, c.app, c.name, c.after
    from "stored1".revision r
    left join lateral (
      select * from "stored1".change k where k.revision = r.number and r.number > since
      order by k.kind, k.site, k.app, k.name limit most
    ) c on true
    where r.number >= since
    order by r.number
    limit most;
end
$$;

CREATE FUNCTION stored1.drop_grants() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'stored1', 'pg_temp'
    AS $$
begin
  update account set sites = array(select id::text from site where id = any (sites) order by id)
  where exists (select from unnest(sites) held where not exists (select from site where id = held));
  update api_token set sites = array(select id::text from site where id = any (sites) order by id)
  where exists (select from unnest(sites) held where not exists (select from site where id = held));
  return null;
end
$$;

CREATE FUNCTION stored1.is_instant(given jsonb) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $_$
  select given is null or jsonb_typeof(given) = 'null' or case
    when given #>> '{}' ~ ('^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?'
                           || '(Z|[+-](0\d|1[0-4]):[0-5]\d)$')
    then (given #>> '{}')::timestamptz between '0001-01-01Z' and '9999-12-31 23:59:59.999999Z'
    else false
  end
$_$;

CREATE FUNCTION stored1.own_revision() RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'stored1', 'pg_temp'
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
    perform pg_notify('sitegate_stored1', own::text);
  end if;
  return own;
end
$$;

CREATE FUNCTION stored1.record_changes() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'stored1', 'pg_temp'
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

CREATE FUNCTION stored1.report_keys(keys jsonb) RETURNS void
    LANGUAGE sql SECURITY DEFINER
    SET search_path TO 'stored1', 'pg_temp'
    AS $$
  insert into discovered_key as known
  select * from jsonb_populate_recordset(null::discovered_key, keys) seen
  order by seen.app, seen.via, seen.key
  on conflict (app, via, key) do update
    set start_up = known.start_up or excluded.start_up,
        requests = known.requests or excluded.requests
$$;

CREATE FUNCTION stored1.report_node(node_id text, new_report jsonb) RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'stored1', 'pg_temp'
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

CREATE FUNCTION stored1.take_turn() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'stored1', 'pg_temp'
    AS $$
begin
  perform from installation for update;
  return null;
end
$$;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE stored1.account (
    name text NOT NULL,
    password_hash text NOT NULL,
    role stored1.role_text NOT NULL,
    sites text[],
    created timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT account_check CHECK (((sites IS NULL) OR ((role)::text <> 'admin'::text))),
    CONSTRAINT account_name_check CHECK ((name ~ '^[a-z0-9][a-z0-9._@+-]{0,127}$'::text))
);

CREATE TABLE stored1.active_key (
    keyset text NOT NULL,
    key text NOT NULL
);

CREATE TABLE stored1.api_token (
    name text NOT NULL,
    hash text NOT NULL,
    role stored1.role_text NOT NULL,
    sites text[],
    created timestamp with time zone DEFAULT now() NOT NULL,
    expires timestamp with time zone NOT NULL,
    CONSTRAINT api_token_check CHECK (((sites IS NULL) OR ((role)::text <> 'admin'::text)))
);

CREATE TABLE stored1.app (
    id stored1.name_text NOT NULL,
    description stored1.short_text DEFAULT ''::text NOT NULL,
    status stored1.status_text DEFAULT 'enabled'::text NOT NULL,
    message stored1.short_text DEFAULT ''::text NOT NULL,
    windows stored1.windows_json DEFAULT '[]'::jsonb NOT NULL
);

CREATE TABLE stored1.app_adopted (
    app stored1.name_text NOT NULL,
    name stored1.name_text NOT NULL,
    definition stored1.shallow_json NOT NULL
);

CREATE TABLE stored1.app_choices (
    app stored1.name_text NOT NULL,
    field stored1.field_text NOT NULL,
    choices stored1.shallow_json NOT NULL
);

CREATE TABLE stored1.app_schema (
    app stored1.name_text NOT NULL,
    definition stored1.shallow_json NOT NULL
);

CREATE TABLE stored1.app_value (
    app stored1.name_text NOT NULL,
    field stored1.field_text NOT NULL,
    value stored1.shallow_json,
    sealed text,
    CONSTRAINT app_value_check CHECK ((num_nonnulls(value, sealed) = 1))
);

CREATE TABLE stored1.change (
    revision bigint NOT NULL,
    kind text NOT NULL,
    site text NOT NULL,
    app text NOT NULL,
    name text NOT NULL,
    before jsonb,
    after jsonb
);

CREATE TABLE stored1.discovered_key (
    app stored1.name_text NOT NULL,
    via text NOT NULL,
    key text NOT NULL,
    reader text NOT NULL,
    start_up boolean NOT NULL,
    requests boolean NOT NULL
);

CREATE TABLE stored1.flyway_schema_history (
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

CREATE TABLE stored1.host (
    name text NOT NULL,
    site stored1.name_text NOT NULL,
    CONSTRAINT host_name_check CHECK (((name ~ '^[][a-z0-9_.:-]{1,253}$'::text) AND (name !~ '\.$'::text)))
);

CREATE TABLE stored1.installation (
    only_row boolean DEFAULT true NOT NULL,
    revision bigint NOT NULL,
    salt text NOT NULL,
    oldest_reader integer NOT NULL,
    CONSTRAINT installation_only_row_check CHECK (only_row)
);

CREATE UNLOGGED TABLE stored1.node (
    id text NOT NULL,
    seen timestamp with time zone NOT NULL,
    report jsonb NOT NULL
);

CREATE TABLE stored1.preview (
    site stored1.name_text NOT NULL,
    hash text NOT NULL,
    label stored1.short_text DEFAULT ''::text NOT NULL,
    expires bigint NOT NULL,
    CONSTRAINT preview_expires_check CHECK (((expires >= 0) AND (expires <= '253402300799'::bigint)))
);

CREATE TABLE stored1.restart (
    site stored1.name_text NOT NULL,
    app stored1.name_text NOT NULL,
    request text NOT NULL,
    CONSTRAINT restart_request_check CHECK ((request <> ''::text))
);

CREATE TABLE stored1.revision (
    number bigint NOT NULL,
    token text DEFAULT md5(((random())::text || (clock_timestamp())::text)) NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL,
    txid bigint DEFAULT txid_current() NOT NULL,
    author text NOT NULL,
    reason text DEFAULT ''::text NOT NULL,
    quiet boolean DEFAULT false NOT NULL
);

CREATE TABLE stored1.sign_in (
    hash text NOT NULL,
    name text NOT NULL,
    account text,
    password_mark text,
    container_role stored1.role_text,
    expires timestamp with time zone NOT NULL
);

CREATE TABLE stored1.sign_in_attempt (
    subject text NOT NULL,
    count integer NOT NULL,
    since timestamp with time zone NOT NULL
);

CREATE TABLE stored1.site (
    id stored1.name_text NOT NULL,
    name stored1.short_text DEFAULT ''::text NOT NULL,
    description stored1.short_text DEFAULT ''::text NOT NULL,
    status stored1.status_text DEFAULT 'enabled'::text NOT NULL,
    message stored1.short_text DEFAULT ''::text NOT NULL,
    windows stored1.windows_json DEFAULT '[]'::jsonb NOT NULL
);

CREATE TABLE stored1.site_app (
    site stored1.name_text NOT NULL,
    app stored1.name_text NOT NULL,
    status stored1.status_text NOT NULL,
    message stored1.short_text DEFAULT ''::text NOT NULL,
    windows stored1.windows_json DEFAULT '[]'::jsonb NOT NULL
);

CREATE TABLE stored1.site_value (
    site stored1.name_text NOT NULL,
    app stored1.name_text NOT NULL,
    field stored1.field_text NOT NULL,
    value stored1.shallow_json,
    sealed text,
    CONSTRAINT site_value_check CHECK ((num_nonnulls(value, sealed) = 1))
);

INSERT INTO stored1.account VALUES ('admin', '$argon2id$v=19$m=19456,t=2,p=1$c2FjWm5lLWZsNW5memU2UF9wcHZHZw$iKH2PY19ugb8xKnFHvGCDQJeI9ow3jxKPBz76JsUPQ0', 'admin', NULL, '2026-12-20 03:26:12.740779+00');

INSERT INTO stored1.app VALUES ('shop', '', 'enabled', '', '[]');
INSERT INTO stored1.app VALUES ('blog', '', 'enabled', '', '[]');

INSERT INTO stored1.app_adopted VALUES ('shop', 'SHOP_URL', '{"name": "SHOP_URL", "type": "string", "label": "SHOP_URL", "inject": [{"key": "SHOP_URL", "via": "env"}]}');

INSERT INTO stored1.app_schema VALUES ('shop', '{"app": "shop", "label": "Shop", "version": 1, "sections": [{"name": "general", "label": "General", "fields": [{"name": "title", "type": "string", "label": "Title", "rules": [{"rule": "notBlank"}, {"max": 80, "rule": "maxLength"}], "inject": [{"key": "shop.title", "via": "system-property", "perSite": true}], "default": "Our shop"}, {"name": "page_size", "type": "integer", "label": "Products per page", "rules": [{"max": 200, "min": 1, "rule": "range"}], "default": 20}, {"name": "reviews", "type": "boolean", "label": "Show reviews", "default": true}]}, {"name": "payments", "label": "Payments", "fields": [{"name": "currency", "type": "choice", "choices": [{"label": "Euro", "value": "eur"}, {"label": "US dollar", "value": "usd"}], "default": "eur"}, {"help": "A fraction: <code>0.20</code> is 20%.", "name": "tax_rate", "step": "0.001", "type": "decimal", "rules": [{"max": 1, "min": 0, "rule": "range", "message": "Use a fraction from 0 to 1."}], "default": "0.20"}, {"name": "api_key", "type": "string", "label": "Payment provider key", "secret": true}]}, {"name": "more", "fields": [{"name": "card", "type": "string", "keyset": "payments", "secret": true}, {"name": "pause", "type": "duration"}, {"name": "hook", "type": "hashed", "secret": true}]}]}');

INSERT INTO stored1.app_value VALUES ('shop', 'general.page_size', '25', NULL);

INSERT INTO stored1.change VALUES (1, 'app', '', 'shop', '', NULL, '{"status": "enabled", "message": "", "windows": [], "description": ""}');
INSERT INTO stored1.change VALUES (1, 'app_schema', '', 'shop', '', NULL, '{"definition": {"app": "shop", "label": "Shop", "version": 1, "sections": [{"name": "general", "label": "General", "fields": [{"name": "title", "type": "string", "label": "Title", "rules": [{"rule": "notBlank"}, {"max": 80, "rule": "maxLength"}], "inject": [{"key": "shop.title", "via": "system-property", "perSite": true}], "default": "Our shop"}, {"name": "page_size", "type": "integer", "label": "Products per page", "rules": [{"max": 200, "min": 1, "rule": "range"}], "default": 20}, {"name": "reviews", "type": "boolean", "label": "Show reviews", "default": true}]}, {"name": "payments", "label": "Payments", "fields": [{"name": "currency", "type": "choice", "choices": [{"label": "Euro", "value": "eur"}, {"label": "US dollar", "value": "usd"}], "default": "eur"}, {"help": "A fraction: <code>0.20</code> is 20%.", "name": "tax_rate", "step": "0.001", "type": "decimal", "rules": [{"max": 1, "min": 0, "rule": "range", "message": "Use a fraction from 0 to 1."}], "default": "0.20"}, {"name": "api_key", "type": "string", "label": "Payment provider key", "secret": true}]}, {"name": "more", "fields": [{"name": "card", "type": "string", "keyset": "payments", "secret": true}, {"name": "pause", "type": "duration"}, {"name": "hook", "type": "hashed", "secret": true}]}]}}');
INSERT INTO stored1.change VALUES (2, 'site', 'acme', '', '', NULL, '{"name": "Acme", "status": "enabled", "message": "", "windows": [], "description": ""}');
INSERT INTO stored1.change VALUES (2, 'site', 'globex', '', '', NULL, '{"name": "Globex", "status": "enabled", "message": "", "windows": [], "description": ""}');
INSERT INTO stored1.change VALUES (2, 'site', 'initech', '', '', NULL, '{"name": "Initech", "status": "enabled", "message": "", "windows": [], "description": ""}');
INSERT INTO stored1.change VALUES (2, 'app', '', 'blog', '', NULL, '{"status": "enabled", "message": "", "windows": [], "description": ""}');
INSERT INTO stored1.change VALUES (2, 'host', 'acme', '', 'acme.example', NULL, '{}');
INSERT INTO stored1.change VALUES (2, 'app_value', '', 'shop', 'general.page_size', NULL, '{"value": 25, "sealed": null}');
INSERT INTO stored1.change VALUES (2, 'site_app', 'acme', 'blog', '', NULL, '{"status": "enabled", "message": "", "windows": []}');
INSERT INTO stored1.change VALUES (2, 'site_app', 'acme', 'shop', '', NULL, '{"status": "enabled", "message": "", "windows": []}');
INSERT INTO stored1.change VALUES (2, 'site_app', 'globex', 'blog', '', NULL, '{"status": "disabled", "message": "", "windows": []}');
INSERT INTO stored1.change VALUES (2, 'site_app', 'globex', 'shop', '', NULL, '{"status": "enabled", "message": "", "windows": []}');
INSERT INTO stored1.change VALUES (2, 'site_app', 'initech', 'blog', '', NULL, '{"status": "enabled", "message": "", "windows": [{"from": "2031-03-01T22:00:00Z", "until": "2031-03-02T02:00:00Z", "status": "curtained"}]}');
INSERT INTO stored1.change VALUES (2, 'site_app', 'initech', 'shop', '', NULL, '{"status": "curtained", "message": "Back after stocktaking.", "windows": []}');
INSERT INTO stored1.change VALUES (2, 'site_value', 'acme', 'shop', 'general.title', NULL, '{"value": "Acme Outlet", "sealed": null}');
INSERT INTO stored1.change VALUES (2, 'site_value', 'acme', 'shop', 'payments.tax_rate', NULL, '{"value": "0.19", "sealed": null}');
INSERT INTO stored1.change VALUES (2, 'site_value', 'globex', 'shop', 'general.page_size', NULL, '{"value": 6, "sealed": null}');
INSERT INTO stored1.change VALUES (2, 'site_value', 'globex', 'shop', 'general.reviews', NULL, '{"value": false, "sealed": null}');
INSERT INTO stored1.change VALUES (3, 'site_value', 'acme', 'shop', 'payments.api_key', NULL, '{"value": null, "sealed": "aes256-gcm:default:5fb9491fe5494b2dbd153229e09f2587.159e2ddfac:9VW/9m3FoBdH+bXnbkEKISlBmTskaJHlAbb0y+II7QTOSlAmWLDit6yHkXLUXw=="}');
INSERT INTO stored1.change VALUES (4, 'site_value', 'acme', 'shop', 'more.card', NULL, '{"value": null, "sealed": "aes256-gcm:payments:2171067669:AYFn3RUA8XqxyF/DiT7bhZW98gqeu050q2xjhpdIjXc3MUfQmgjwzVqwQL04ZAk="}');
INSERT INTO stored1.change VALUES (5, 'site_value', 'acme', 'shop', 'more.pause', NULL, '{"value": "PT1M30S", "sealed": null}');
INSERT INTO stored1.change VALUES (6, 'site_value', 'acme', 'shop', 'more.hook', NULL, '{"value": null, "sealed": "aes256-gcm:default:5fb9491fe5494b2dbd153229e09f2587.159e2ddfac:lTY/Rx8FFTnHYUeNI+X0FshLLBO7ueUWNGMeWHnEeL34D1nMpi7aXYtWv6dgRWM1VwrYw+BIWajEuZcLqzkzTI+GkP6ws+Pq84c7gKvsG65PARd5dSi6dlakeN93KIZjiQMtMarBMnv694dYOxHfLqWJXQcXXMklUSr7YKfxNfoeNDId5qDvsA=="}');
INSERT INTO stored1.change VALUES (7, 'app_adopted', '', 'shop', 'SHOP_URL', NULL, '{"definition": {"name": "SHOP_URL", "type": "string", "label": "SHOP_URL", "inject": [{"key": "SHOP_URL", "via": "env"}]}}');
INSERT INTO stored1.change VALUES (8, 'preview', 'initech', '', 'f2eb03f84fe5445611b78e0b359f3c2e71e25f9763ccfc08275b1888ee54e36a', NULL, '{"label": "Review", "expires": 1798341982}');
INSERT INTO stored1.change VALUES (9, 'site_value', 'acme', 'shop', 'adopted.SHOP_URL', NULL, '{"value": "https://shop.example", "sealed": null}');

INSERT INTO stored1.flyway_schema_history VALUES (0, NULL, '<< Flyway Schema Creation >>', 'SCHEMA', '"stored1"', NULL, 'postgres', '2026-12-20 03:25:50.152303', 0, true);
INSERT INTO stored1.flyway_schema_history VALUES (1, '1', 'catalog', 'SQL', 'V1__catalog.sql', -871273570, 'postgres', '2026-12-20 03:25:50.218483', 135, true);
INSERT INTO stored1.flyway_schema_history VALUES (2, '2', 'accounts', 'SQL', 'V2__accounts.sql', 1337487822, 'postgres', '2026-12-20 03:25:50.430175', 17, true);
INSERT INTO stored1.flyway_schema_history VALUES (3, '3', 'grants', 'SQL', 'V3__grants.sql', -2010739043, 'postgres', '2026-12-20 05:17:43.802214', 25, true);

INSERT INTO stored1.host VALUES ('acme.example', 'acme');

INSERT INTO stored1.installation VALUES (true, 9, '5fb9491fe5494b2dbd153229e09f2587', 1);

INSERT INTO stored1.preview VALUES ('initech', 'f2eb03f84fe5445611b78e0b359f3c2e71e25f9763ccfc08275b1888ee54e36a', 'Review', 1798341982);

INSERT INTO stored1.revision VALUES (0, 'f33c16ce82b570d98e42dc5a758b9c7b', '2026-12-20 03:25:50.28283+00', 726, 'migration', '', false);
INSERT INTO stored1.revision VALUES (1, '6273b347d4fb3d8dd45a1581b2580f01', '2026-12-20 03:25:52.416896+00', 730, 'cli:root', '', false);
INSERT INTO stored1.revision VALUES (2, 'b4192d80b7a54d46930e71a38dde67b7', '2026-12-20 03:25:54.540331+00', 731, 'cli:root', 'The fixture', false);
INSERT INTO stored1.revision VALUES (3, '650460dd8f4b7f2ea5ce46e0f2ad64c2', '2026-12-20 03:25:57.049859+00', 732, 'cli:root', '', false);
INSERT INTO stored1.revision VALUES (4, '57973fe47e55306a960672641cf3ed7a', '2026-12-20 03:26:02.427907+00', 733, 'cli:root', '', false);
INSERT INTO stored1.revision VALUES (5, 'c619965651e117fd0d22f547a5775ff0', '2026-12-20 03:26:05.13744+00', 734, 'cli:root', '', false);
INSERT INTO stored1.revision VALUES (6, 'ac68347a4bd85712a2eb6c6d2bbee346', '2026-12-20 03:26:08.172029+00', 735, 'cli:root', '', false);
INSERT INTO stored1.revision VALUES (7, 'd8f23c53983293c9d346be49c1c38c60', '2026-12-20 03:26:22.022624+00', 738, 'token:ci', '', false);
INSERT INTO stored1.revision VALUES (8, 'e02aff8b70778a16deabc749f64a9311', '2026-12-20 03:26:22.110168+00', 739, 'token:ci', '', false);
INSERT INTO stored1.revision VALUES (9, 'f6d6ed49d991c2a0e354602aca7d9be3', '2026-12-20 03:26:29.157548+00', 740, 'cli:root', '', false);

INSERT INTO stored1.site VALUES ('acme', 'Acme', '', 'enabled', '', '[]');
INSERT INTO stored1.site VALUES ('globex', 'Globex', '', 'enabled', '', '[]');
INSERT INTO stored1.site VALUES ('initech', 'Initech', '', 'enabled', '', '[]');

INSERT INTO stored1.site_app VALUES ('acme', 'blog', 'enabled', '', '[]');
INSERT INTO stored1.site_app VALUES ('acme', 'shop', 'enabled', '', '[]');
INSERT INTO stored1.site_app VALUES ('globex', 'blog', 'disabled', '', '[]');
INSERT INTO stored1.site_app VALUES ('globex', 'shop', 'enabled', '', '[]');
INSERT INTO stored1.site_app VALUES ('initech', 'blog', 'enabled', '', '[{"from": "2031-03-01T22:00:00Z", "until": "2031-03-02T02:00:00Z", "status": "curtained"}]');
INSERT INTO stored1.site_app VALUES ('initech', 'shop', 'curtained', 'Back after stocktaking.', '[]');

INSERT INTO stored1.site_value VALUES ('acme', 'shop', 'general.title', '"Acme Outlet"', NULL);
INSERT INTO stored1.site_value VALUES ('acme', 'shop', 'payments.tax_rate', '"0.19"', NULL);
INSERT INTO stored1.site_value VALUES ('globex', 'shop', 'general.page_size', '6', NULL);
INSERT INTO stored1.site_value VALUES ('globex', 'shop', 'general.reviews', 'false', NULL);
INSERT INTO stored1.site_value VALUES ('acme', 'shop', 'payments.api_key', NULL, 'aes256-gcm:default:5fb9491fe5494b2dbd153229e09f2587.159e2ddfac:9VW/9m3FoBdH+bXnbkEKISlBmTskaJHlAbb0y+II7QTOSlAmWLDit6yHkXLUXw==');
INSERT INTO stored1.site_value VALUES ('acme', 'shop', 'more.card', NULL, 'aes256-gcm:payments:2171067669:AYFn3RUA8XqxyF/DiT7bhZW98gqeu050q2xjhpdIjXc3MUfQmgjwzVqwQL04ZAk=');
INSERT INTO stored1.site_value VALUES ('acme', 'shop', 'more.pause', '"PT1M30S"', NULL);
INSERT INTO stored1.site_value VALUES ('acme', 'shop', 'more.hook', NULL, 'aes256-gcm:default:5fb9491fe5494b2dbd153229e09f2587.159e2ddfac:lTY/Rx8FFTnHYUeNI+X0FshLLBO7ueUWNGMeWHnEeL34D1nMpi7aXYtWv6dgRWM1VwrYw+BIWajEuZcLqzkzTI+GkP6ws+Pq84c7gKvsG65PARd5dSi6dlakeN93KIZjiQMtMarBMnv694dYOxHfLqWJXQcXXMklUSr7YKfxNfoeNDId5qDvsA==');
INSERT INTO stored1.site_value VALUES ('acme', 'shop', 'adopted.SHOP_URL', '"https://shop.example"', NULL);

ALTER TABLE ONLY stored1.account
    ADD CONSTRAINT account_pkey PRIMARY KEY (name);

ALTER TABLE ONLY stored1.active_key
    ADD CONSTRAINT active_key_pkey PRIMARY KEY (keyset);

ALTER TABLE ONLY stored1.api_token
    ADD CONSTRAINT api_token_hash_key UNIQUE (hash);

ALTER TABLE ONLY stored1.api_token
    ADD CONSTRAINT api_token_pkey PRIMARY KEY (name);

ALTER TABLE ONLY stored1.app_adopted
    ADD CONSTRAINT app_adopted_pkey PRIMARY KEY (app, name);

ALTER TABLE ONLY stored1.app_choices
    ADD CONSTRAINT app_choices_pkey PRIMARY KEY (app, field);

ALTER TABLE ONLY stored1.app
    ADD CONSTRAINT app_pkey PRIMARY KEY (id);

ALTER TABLE ONLY stored1.app_schema
    ADD CONSTRAINT app_schema_pkey PRIMARY KEY (app);

ALTER TABLE ONLY stored1.app_value
    ADD CONSTRAINT app_value_pkey PRIMARY KEY (app, field);

ALTER TABLE ONLY stored1.change
    ADD CONSTRAINT change_pkey PRIMARY KEY (revision, kind, site, app, name);

ALTER TABLE ONLY stored1.discovered_key
    ADD CONSTRAINT discovered_key_pkey PRIMARY KEY (app, via, key);

ALTER TABLE ONLY stored1.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);

ALTER TABLE ONLY stored1.host
    ADD CONSTRAINT host_pkey PRIMARY KEY (name);

ALTER TABLE ONLY stored1.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (only_row);

ALTER TABLE ONLY stored1.node
    ADD CONSTRAINT node_pkey PRIMARY KEY (id);

ALTER TABLE ONLY stored1.preview
    ADD CONSTRAINT preview_pkey PRIMARY KEY (site, hash);

ALTER TABLE ONLY stored1.restart
    ADD CONSTRAINT restart_pkey PRIMARY KEY (site, app);

ALTER TABLE ONLY stored1.revision
    ADD CONSTRAINT revision_pkey PRIMARY KEY (number);

ALTER TABLE ONLY stored1.sign_in_attempt
    ADD CONSTRAINT sign_in_attempt_pkey PRIMARY KEY (subject);

ALTER TABLE ONLY stored1.sign_in
    ADD CONSTRAINT sign_in_pkey PRIMARY KEY (hash);

ALTER TABLE ONLY stored1.site_app
    ADD CONSTRAINT site_app_pkey PRIMARY KEY (site, app);

ALTER TABLE ONLY stored1.site
    ADD CONSTRAINT site_pkey PRIMARY KEY (id);

ALTER TABLE ONLY stored1.site_value
    ADD CONSTRAINT site_value_pkey PRIMARY KEY (site, app, field);

CREATE INDEX change_site_revision_idx ON stored1.change USING btree (site, revision);

CREATE INDEX flyway_schema_history_s_idx ON stored1.flyway_schema_history USING btree (success);

CREATE INDEX host_site_idx ON stored1.host USING btree (site);

CREATE INDEX sign_in_attempt_since_idx ON stored1.sign_in_attempt USING btree (since);

CREATE INDEX site_app_app_idx ON stored1.site_app USING btree (app);

CREATE UNIQUE INDEX site_in_any_case ON stored1.site USING btree (lower((id)::text));

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.active_key FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.app FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.app_adopted FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.app_choices FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.app_schema FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.app_value FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.host FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.preview FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.restart FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.site FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.site_app FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER a_turn BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON stored1.site_value FOR EACH STATEMENT EXECUTE FUNCTION stored1.take_turn();

CREATE TRIGGER deleted AFTER DELETE ON stored1.active_key REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', '', 'keyset');

CREATE TRIGGER deleted AFTER DELETE ON stored1.app REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'id', '');

CREATE TRIGGER deleted AFTER DELETE ON stored1.app_adopted REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'name');

CREATE TRIGGER deleted AFTER DELETE ON stored1.app_choices REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'field');

CREATE TRIGGER deleted AFTER DELETE ON stored1.app_schema REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', '');

CREATE TRIGGER deleted AFTER DELETE ON stored1.app_value REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'field');

CREATE TRIGGER deleted AFTER DELETE ON stored1.host REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', '', 'name');

CREATE TRIGGER deleted AFTER DELETE ON stored1.preview REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', '', 'hash');

CREATE TRIGGER deleted AFTER DELETE ON stored1.restart REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', '');

CREATE TRIGGER deleted AFTER DELETE ON stored1.site REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('id', '', '');

CREATE TRIGGER deleted AFTER DELETE ON stored1.site_app REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', '');

CREATE TRIGGER deleted AFTER DELETE ON stored1.site_value REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', 'field');

CREATE TRIGGER grants_dropped AFTER DELETE OR UPDATE OF id OR TRUNCATE ON stored1.site FOR EACH STATEMENT EXECUTE FUNCTION stored1.drop_grants();

CREATE TRIGGER inserted AFTER INSERT ON stored1.active_key REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', '', 'keyset');

CREATE TRIGGER inserted AFTER INSERT ON stored1.app REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'id', '');

CREATE TRIGGER inserted AFTER INSERT ON stored1.app_adopted REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'name');

CREATE TRIGGER inserted AFTER INSERT ON stored1.app_choices REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'field');

CREATE TRIGGER inserted AFTER INSERT ON stored1.app_schema REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', '');

CREATE TRIGGER inserted AFTER INSERT ON stored1.app_value REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'field');

CREATE TRIGGER inserted AFTER INSERT ON stored1.host REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', '', 'name');

CREATE TRIGGER inserted AFTER INSERT ON stored1.preview REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', '', 'hash');

CREATE TRIGGER inserted AFTER INSERT ON stored1.restart REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', '');

CREATE TRIGGER inserted AFTER INSERT ON stored1.site REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('id', '', '');

CREATE TRIGGER inserted AFTER INSERT ON stored1.site_app REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', '');

CREATE TRIGGER inserted AFTER INSERT ON stored1.site_value REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', 'field');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.active_key FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', '', 'keyset');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.app FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'id', '');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.app_adopted FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'name');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.app_choices FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'field');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.app_schema FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', '');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.app_value FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'field');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.host FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', '', 'name');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.preview FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', '', 'hash');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.restart FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', '');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.site FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('id', '', '');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.site_app FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', '');

CREATE TRIGGER truncated BEFORE TRUNCATE ON stored1.site_value FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', 'field');

CREATE TRIGGER updated AFTER UPDATE ON stored1.active_key REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', '', 'keyset');

CREATE TRIGGER updated AFTER UPDATE ON stored1.app REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'id', '');

CREATE TRIGGER updated AFTER UPDATE ON stored1.app_adopted REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'name');

CREATE TRIGGER updated AFTER UPDATE ON stored1.app_choices REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'field');

CREATE TRIGGER updated AFTER UPDATE ON stored1.app_schema REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', '');

CREATE TRIGGER updated AFTER UPDATE ON stored1.app_value REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('', 'app', 'field');

CREATE TRIGGER updated AFTER UPDATE ON stored1.host REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', '', 'name');

CREATE TRIGGER updated AFTER UPDATE ON stored1.preview REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', '', 'hash');

CREATE TRIGGER updated AFTER UPDATE ON stored1.restart REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', '');

CREATE TRIGGER updated AFTER UPDATE ON stored1.site REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('id', '', '');

CREATE TRIGGER updated AFTER UPDATE ON stored1.site_app REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', '');

CREATE TRIGGER updated AFTER UPDATE ON stored1.site_value REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION stored1.record_changes('site', 'app', 'field');

ALTER TABLE ONLY stored1.app_adopted
    ADD CONSTRAINT app_adopted_app_fkey FOREIGN KEY (app) REFERENCES stored1.app(id) ON DELETE CASCADE;

ALTER TABLE ONLY stored1.app_choices
    ADD CONSTRAINT app_choices_app_fkey FOREIGN KEY (app) REFERENCES stored1.app(id) ON DELETE CASCADE;

ALTER TABLE ONLY stored1.app_schema
    ADD CONSTRAINT app_schema_app_fkey FOREIGN KEY (app) REFERENCES stored1.app(id) ON DELETE CASCADE;

ALTER TABLE ONLY stored1.app_value
    ADD CONSTRAINT app_value_app_fkey FOREIGN KEY (app) REFERENCES stored1.app(id) ON DELETE CASCADE;

ALTER TABLE ONLY stored1.change
    ADD CONSTRAINT change_revision_fkey FOREIGN KEY (revision) REFERENCES stored1.revision(number) ON DELETE CASCADE;

ALTER TABLE ONLY stored1.discovered_key
    ADD CONSTRAINT discovered_key_app_fkey FOREIGN KEY (app) REFERENCES stored1.app(id) ON DELETE CASCADE;

ALTER TABLE ONLY stored1.host
    ADD CONSTRAINT host_site_fkey FOREIGN KEY (site) REFERENCES stored1.site(id) ON DELETE CASCADE;

ALTER TABLE ONLY stored1.installation
    ADD CONSTRAINT installation_revision_fkey FOREIGN KEY (revision) REFERENCES stored1.revision(number);

ALTER TABLE ONLY stored1.preview
    ADD CONSTRAINT preview_site_fkey FOREIGN KEY (site) REFERENCES stored1.site(id) ON DELETE CASCADE;

ALTER TABLE ONLY stored1.restart
    ADD CONSTRAINT restart_site_app_fkey FOREIGN KEY (site, app) REFERENCES stored1.site_app(site, app) ON DELETE CASCADE;

ALTER TABLE ONLY stored1.sign_in
    ADD CONSTRAINT sign_in_account_fkey FOREIGN KEY (account) REFERENCES stored1.account(name) ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY stored1.site_app
    ADD CONSTRAINT site_app_app_fkey FOREIGN KEY (app) REFERENCES stored1.app(id) ON DELETE CASCADE;

ALTER TABLE ONLY stored1.site_app
    ADD CONSTRAINT site_app_site_fkey FOREIGN KEY (site) REFERENCES stored1.site(id) ON DELETE CASCADE;

ALTER TABLE ONLY stored1.site_value
    ADD CONSTRAINT site_value_site_app_fkey FOREIGN KEY (site, app) REFERENCES stored1.site_app(site, app) ON DELETE CASCADE;

REVOKE ALL ON FUNCTION stored1.begin_change(author text, reason text, quiet boolean) FROM PUBLIC;

REVOKE ALL ON FUNCTION stored1.drop_grants() FROM PUBLIC;

REVOKE ALL ON FUNCTION stored1.own_revision() FROM PUBLIC;

REVOKE ALL ON FUNCTION stored1.record_changes() FROM PUBLIC;

REVOKE ALL ON FUNCTION stored1.report_keys(keys jsonb) FROM PUBLIC;

REVOKE ALL ON FUNCTION stored1.report_node(node_id text, new_report jsonb) FROM PUBLIC;

REVOKE ALL ON FUNCTION stored1.take_turn() FROM PUBLIC;

