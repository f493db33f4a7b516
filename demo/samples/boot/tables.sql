-- What each site's own database holds. The member's password is "demo".
create table member (name text primary key, password text not null);
create table notice (id bigint generated always as identity primary key, author text not null, text text not null);
insert into member values ('demo', '{noop}demo');
