package dev.sitegate.admin.cli;

import picocli.CommandLine;

/**
 * Leaving a site or app out means all of them, so an empty shell variable must not pass for that.
 */
final class NameConverter implements CommandLine.ITypeConverter<String> {
  @Override
  public String convert(String name) {
    if (name.isBlank()) {
      throw new CommandLine.TypeConversionException(
          "it is empty; give a name, or leave the option out");
    }
    return name;
  }
}
