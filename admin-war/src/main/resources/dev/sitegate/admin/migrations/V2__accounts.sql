-- Who may use the admin. Nodes need no access to any of this.

create domain role_text as text check (value in ('viewer', 'editor', 'admin'));

-- In account and api_token, null sites means every site.
create table account (
  name          text primary key check (name ~ '^[a-z0-9][a-z0-9._@+-]{0,127}$'),
  -- Argon2id. A bcrypt hash from pgcrypto's crypt() is accepted, and replaced at sign-in.
  password_hash text not null,
  role          role_text not null,
  sites         text[] check (sites is null or role <> 'admin'),
  created       timestamptz not null default now()
);

create table api_token (
  name    text primary key,
  hash    text not null unique,
  role    role_text not null,
  sites   text[] check (sites is null or role <> 'admin'),
  created timestamptz not null default now(),
  expires timestamptz not null
);

create table sign_in (
  hash           text primary key,
  name           text not null,
  account        text references account on delete cascade on update cascade,
  -- A digest of the password hash at sign-in, so that any change of password ends the sign-in.
  password_mark  text,
  -- Set in place of the two above where the container vouched for the user.
  container_role role_text,
  expires        timestamptz not null
);

create table sign_in_attempt (
  subject text primary key,
  count   integer not null,
  since   timestamptz not null
);
create index on sign_in_attempt (since);
