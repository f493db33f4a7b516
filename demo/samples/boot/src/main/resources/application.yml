sitegate:
  store:
    url: jdbc:postgresql://localhost/sitegate
    user: sitegate
    password-file: /etc/sitegate/password
  keys: /etc/sitegate/keyset.json
  apps: board
  mount: app
  datasource:
    setting: board.database.url

server:
  address: 127.0.0.1
