create role sitegate_node login;
grant usage on schema sitegate to sitegate_node;
grant select on sitegate.installation, sitegate.revision, sitegate.change, sitegate.site, sitegate.host,
  sitegate.preview, sitegate.app, sitegate.app_schema, sitegate.app_choices, sitegate.app_adopted,
  sitegate.app_value, sitegate.site_app, sitegate.site_value, sitegate.restart, sitegate.active_key
  to sitegate_node;
grant insert on sitegate.app to sitegate_node;
grant insert, update on sitegate.app_schema, sitegate.app_choices to sitegate_node;
grant execute on function sitegate.begin_change, sitegate.report_node, sitegate.report_keys to sitegate_node;
