package dev.sitegate.admin.cli;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.accounts.Accounts;
import dev.sitegate.admin.accounts.Person;
import dev.sitegate.admin.leaver.Belonging;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.text.Text;
import java.io.Console;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "user",
    description = "Manage who may sign in to the admin.",
    subcommands = {
      UserCommands.Add.class,
      UserCommands.Show.class,
      UserCommands.Edit.class,
      UserCommands.Password.class,
      UserCommands.SignOut.class,
      UserCommands.Own.class,
      UserCommands.End.class,
      UserCommands.Remove.class
    })
final class UserCommands {
  private UserCommands() {}

  /** A command about one user. */
  abstract static class Named extends Task {
    @Parameters(paramLabel = "NAME", description = "The user's name.")
    String name = "";

    /** Says what was done, and what of theirs it has left. */
    void sayWithRest(String sentence) {
      say(
          Text.oneLine(
              String.join(
                      " ", sentence, String.join(" ", services().belongings.notesOf(actor(), name)))
                  .strip()));
    }

    void print(List<Belonging> belongings) {
      print(
          new TextTable<>(belongings)
              .column("KIND", Belonging::kind)
              .column("WHAT", Belonging::description));
    }

    /** Never an argument, which other users of the machine could see. */
    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, on Java 17 as on 25.
    String readPassword() throws IOException {
      Console console = System.console();
      if (console == null || !isTerminal(console) || !in().equals(System.in)) {
        return readInput();
      }
      char[] password = requireNonNullElse(console.readPassword("Password: "), new char[0]);
      if (!Arrays.equals(password, console.readPassword("Once more: "))) {
        throw new InvalidInputException("password", "the two do not match");
      }
      return new String(password);
    }

    /** Java 22 to 24 give a console even for a pipe, and only they can be asked. */
    private static boolean isTerminal(Console console) {
      try {
        return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
      } catch (ReflectiveOperationException beforeJava22) {
        return true;
      }
    }
  }

  @Command(
      name = "add",
      description = "Add a user. It asks for the password, or reads it from standard input.")
  static final class Add extends Named {
    @Option(
        names = "--provider",
        description =
            "They sign in at the OpenID provider, with no password here. NAME is their verified"
                + " email address.")
    private boolean provider;

    @Option(
        names = "--subject",
        paramLabel = "ID",
        description = "The same, by the provider's id for them. NAME is then yours to choose.")
    private String subject = "";

    @Mixin private GrantOptions options = new GrantOptions();

    @Override
    void run() throws IOException {
      Grant grant = options.grant();
      if (provider || !subject.isEmpty()) {
        services().accounts.addOfProvider(actor(), name, subject, grant);
      } else {
        services().accounts.add(actor(), name, readPassword(), grant);
      }
      say("Added the user " + name + ".");
    }
  }

  @Command(name = "list", description = "List the users.")
  static final class Show extends Task {
    @Override
    void run() {
      print(
          new TextTable<>(services().accounts.list(actor()))
              .column("NAME", Accounts.Account::name)
              .column("ROLE", account -> account.grant().role())
              .column("SITES", account -> account.grant().sites())
              .column("SIGNS IN BY", account -> account.provider() ? "provider" : "password"));
      services().people.ofProvider(actor()).stream()
          .filter(user -> user.grant() != null)
          .forEach(
              user ->
                  tell(
                      Text.oneLine(
                          "The provider has made " + user.name() + " " + user.grant() + ".")));
    }
  }

  @Command(name = "edit", description = "Give a user another role or other sites.")
  static final class Edit extends Named {
    @Mixin private GrantOptions options = new GrantOptions();

    @Override
    void run() {
      Grant grant = options.grantAfter(services().accounts.get(actor(), name).grant());
      services().accounts.update(actor(), name, grant, null);
      sayWithRest(name + " is now " + grant + ".");
    }
  }

  @Command(name = "password", description = "Give a user a new password, and end their sign-ins.")
  static final class Password extends Named {
    @Override
    void run() throws IOException {
      services().accounts.update(actor(), name, null, readPassword());
      say("Changed the password of " + name + ".");
    }
  }

  @Command(name = "remove", description = "Remove a user, and end their sign-ins.")
  static final class Remove extends Named {
    @Override
    void run() {
      services().accounts.remove(actor(), name);
      sayWithRest("Removed the user " + name + ".");
    }
  }

  @Command(
      name = "sign-out",
      description = "End all of somebody's sign-ins, also those by single sign-on.")
  static final class SignOut extends Named {
    @Override
    void run() {
      say(
          "Ended "
              + Text.count(
                  services().signIns.endAllOf(actor(), services().people.named(actor(), name)),
                  "sign-in")
              + ".");
    }
  }

  @Command(
      name = "show",
      description = "List all that works in somebody's name, also after they were removed.")
  static final class Own extends Named {
    @Override
    void run() {
      print(services().belongings.of(actor(), services().people.named(actor(), name)));
    }
  }

  @Command(
      name = "end",
      description =
          "End all that user show lists: account, sign-ins, tokens, webhooks, preview links and"
              + " proposals.")
  static final class End extends Named {
    @Override
    void run() {
      Person person = services().people.named(actor(), name);
      print(services().belongings.end(actor(), person, each -> true));
      person.providersNote().ifPresent(this::tell);
    }
  }
}
