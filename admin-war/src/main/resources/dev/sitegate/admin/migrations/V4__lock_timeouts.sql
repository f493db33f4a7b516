-- A node hangs up on a statement after 10 s, but the server goes on waiting for a lock. Behind a
-- long restore, each new try would take one more connection. So the server gives up first.
alter function changes_since set lock_timeout = '5s';
alter function report_node set lock_timeout = '5s';
alter function report_keys set lock_timeout = '5s';
