package dev.sitegate.system.probe;

import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;

/** Has Spring build a bean from a placeholder, as it does for an XML definition. */
final class SpringPlaceholders {
  private SpringPlaceholders() {}

  static Object resolve(String key, Properties file) {
    try (GenericApplicationContext spring = new GenericApplicationContext()) {
      PropertySourcesPlaceholderConfigurer placeholders =
          new PropertySourcesPlaceholderConfigurer();
      placeholders.setProperties(file);
      placeholders.setEnvironment(spring.getEnvironment());
      spring.addBeanFactoryPostProcessor(placeholders);
      spring.registerBeanDefinition(
          "bean",
          BeanDefinitionBuilder.genericBeanDefinition(AtomicReference.class)
              .addConstructorArgValue("${" + key + "}")
              .getBeanDefinition());
      spring.refresh();
      return spring.getBean("bean", AtomicReference.class).get();
    }
  }
}
