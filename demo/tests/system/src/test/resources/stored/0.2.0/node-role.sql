create role second_node login;
grant usage on schema sitegate to second_node;
grant select on sitegate.installation, sitegate.revision, sitegate.change, sitegate.site, sitegate.host,
  sitegate.preview, sitegate.app, sitegate.app_schema, sitegate.app_choices, sitegate.app_adopted,
  sitegate.app_value, sitegate.site_app, sitegate.site_value, sitegate.restart, sitegate.active_key,
  sitegate."group", sitegate.group_app, sitegate.group_value, sitegate.site_group,
  sitegate.site_file, sitegate.group_file, sitegate.file_content
  to second_node;
grant insert on sitegate.app to second_node;
grant insert, update on sitegate.app_schema, sitegate.app_choices to second_node;
grant execute on function sitegate.begin_change, sitegate.report_node, sitegate.report_keys to second_node;
