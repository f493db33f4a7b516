-- The role customer, who stands behind what, forms that are sent twice, and the apps' own files.

alter domain role_text drop constraint role_text_check;
alter domain role_text add check (value in ('customer', 'viewer', 'editor', 'admin'));
alter table account add constraint customer_has_sites check (role <> 'customer' or sites is not null);
alter table api_token add constraint customer_has_sites check (role <> 'customer' or sites is not null);

-- Whoever has signed in through the OpenID provider, with the role that it gave them then, if any.
create table provider_user (
  subject   text primary key,
  name      text not null,
  email     text not null,
  role      role_text,
  sites     text[],
  signed_in timestamptz not null
);
insert into provider_user
select distinct on (subject) subject, name, email, case when account is null then provider_role end, provider_sites, since
from sign_in where subject is not null and provider_role is not null order by subject, since desc;

-- By name, for a token that was made for somebody. Its person is then theirs.
alter table api_token add column holder text;

-- The history and the record name a token long after it has gone, and its name may be used again.
create table former_token (
  name    text not null,
  made_by text,
  person  text,
  holder  text,
  created timestamptz not null,
  removed timestamptz not null default now()
);
create index on former_token (name);

create function remember_token() returns trigger
language plpgsql security definer set search_path = "${namespace}", pg_temp as $$
begin
  insert into former_token values (old.name, old.made_by, old.person, old.holder, old.created);
  return null;
end $$;
create trigger remembered after delete on api_token for each row execute function remember_token();

create view every_token as
select name, made_by, person, holder, created, 'infinity'::timestamptz as removed from api_token
union all select * from former_token;

-- The name of the person that an author such as token:deploy counted as at that time, or null.
create function behind_token(author text, at timestamptz) returns text
language sql stable set search_path = "${namespace}", pg_temp as $$
  select coalesce(holder, substring(person from '^user:(.*)'),
                  (select u.name from provider_user u where 'subject:' || u.subject = person),
                  case when person is not null then made_by end)
  from every_token t
  where t.name = substring(author from '^token:([^ ,]+)') and at between created and removed
  order by created desc limit 1
$$;

-- The people who have seen that token's secret, or that of a token which made it. The command line is nobody.
create function makers_of(author text, at timestamptz) returns setof text
language sql stable set search_path = "${namespace}", pg_temp as $$
  with recursive chain (name, at) as (
    select author, makers_of.at
    union
    select t.made_by, t.created from chain c join every_token t
    on t.name = substring(c.name from '^token:([^ ,]+)') and c.at between t.created and t.removed)
  select name from chain where name !~ '^(token|cli):'
$$;
revoke all on function remember_token from public;

alter table webhook add column made_by text, add column person text;
update webhook w set made_by = (select who from record
                                where event = 'webhook' and detail like 'added webhook ' || w.id || ',%'
                                order by id desc limit 1);

-- A digest of the name that was tried, so that a new password can end its lock-out.
alter table sign_in_attempt add column name text;

-- What a form's post has led to. Until it is done, location is null.
create unlogged table form_post (
  digest   text primary key,
  at       timestamptz not null default now(),
  location text,
  flash    text
);

-- The files that nodes have found in each app. One with no hash is only named.
create table app_file (
  app  text not null,
  path text not null,
  hash text,
  size integer,
  primary key (app, path)
);

create table app_file_content (
  hash    text primary key,
  content bytea not null
);

create function report_files(of_app text, files jsonb) returns setof text
language plpgsql security definer set search_path = "${namespace}", pg_temp set lock_timeout = '2s' as $$
begin
  perform require_node();
  if jsonb_array_length(files) > 2000 or not exists (select from app where id = of_app) then
    raise invalid_parameter_value using message = 'this is not the list of an app''s files';
  end if;
  lock table app_file in share row exclusive mode;
  delete from app_file f
  where not exists (select from app a where a.id = f.app)
     or f.app = of_app and f.path not in (select file ->> 'path' from jsonb_array_elements(files) file);
  insert into app_file as f
  select of_app, left(path, 255), left(hash, 64), size
  from jsonb_to_recordset(files) as file (path text, hash text, size integer)
  on conflict (app, path) do update set hash = excluded.hash, size = excluded.size
  where f.hash is distinct from excluded.hash;
  delete from app_file_content c where not exists (select from app_file f where f.hash = c.hash);
  return query select distinct f.hash from app_file f
  where f.app = of_app and f.hash is not null and not exists (select from app_file_content c where c.hash = f.hash);
end $$;

create function report_file_content(bytes bytea) returns void
language plpgsql security definer set search_path = "${namespace}", pg_temp set lock_timeout = '2s' as $$
declare
  digest text := encode(sha256(bytes), 'hex');
begin
  perform require_node();
  insert into app_file_content
  select digest, bytes where octet_length(bytes) <= 524288 and exists (select from app_file where hash = digest)
  on conflict do nothing;
end $$;
