acme list
