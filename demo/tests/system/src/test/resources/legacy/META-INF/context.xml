<Context antiResourceLocking="true">
  <Realm className="org.apache.catalina.realm.DataSourceRealm" dataSourceName="jdbc/shop" localDataSource="true"
         userTable="clerk" userNameCol="name" userCredCol="password" userRoleTable="clerk" roleNameCol="role"/>
</Context>
