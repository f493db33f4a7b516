-- Webhooks for chat tools, roles for an OpenID provider's users, and one admin to export the counts.

alter table webhook
  add column format text not null default 'standard' check (format in ('standard', 'slack', 'discord', 'teams')),
  -- True where it has ended because its receiver answered 410.
  add column gone boolean not null default false;

-- Such an account has no password. It is found by its subject, or until it has one by its name,
-- which is then an email address that the provider has verified.
alter table account
  add column provider boolean not null default false,
  add column subject text unique check (subject is null or provider);

-- The address that the provider has verified, or empty.
alter table sign_in add column email text not null default '';

-- All admins read the same counts of requests, and Prometheus would add them up.
create unlogged table metrics_lease (
  only_row boolean primary key default true check (only_row),
  holder   text not null,
  until    timestamptz not null
);
