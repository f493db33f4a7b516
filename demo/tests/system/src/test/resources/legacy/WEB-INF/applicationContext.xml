<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:context="http://www.springframework.org/schema/context"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
                           http://www.springframework.org/schema/context https://www.springframework.org/schema/context/spring-context.xsd">
  <context:property-placeholder location="classpath:db.properties" local-override="true"/>
  <context:mbean-export/>
  <bean class="dev.sitegate.system.legacy.OldShop$Till"><constructor-arg value="${user}"/></bean>
</beans>
