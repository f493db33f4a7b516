acme layout
