package dev.sitegate.admin.cli;

import dev.sitegate.admin.accounts.Tokens;
import dev.sitegate.admin.resource.IssuedToken;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "token",
    description = "Manage API tokens.",
    subcommands = {TokenCommands.Add.class, TokenCommands.Show.class, TokenCommands.Remove.class})
final class TokenCommands {
  private TokenCommands() {}

  @Command(name = "add", description = "Make a token and print it. It cannot be shown again.")
  static final class Add extends Task {
    @Parameters(paramLabel = "NAME", description = "What the history calls it.")
    private String name = "";

    @Mixin private GrantOptions options = new GrantOptions();

    @Option(
        names = "--lifetime",
        paramLabel = "DURATION",
        description = "Such as 12h or 30d. Default: 90d.")
    private Duration lifetime = Tokens.USUAL_LIFETIME;

    @Option(
        names = "--for",
        converter = NameConverter.class,
        paramLabel = "USER",
        description = "Who holds it. Approvals and the history count it as that person.")
    private String holder = "";

    @Override
    void run() {
      String token =
          services()
              .tokens
              .add(
                  actor(),
                  name,
                  options.grant(),
                  lifetime,
                  services().people.holder(actor(), holder));
      print(new IssuedToken(Tokens.storedName(name), token), List.of(token));
    }
  }

  @Command(name = "list", description = "List the tokens.")
  static final class Show extends Task {
    @Override
    void run() {
      print(
          new TextTable<>(services().tokens.list(actor()))
              .column("NAME", Tokens.Token::name)
              .column("ROLE", token -> token.grant().role())
              .column("EXPIRES", Tokens.Token::expires)
              .column("SITES", token -> token.grant().sites())
              .column("MADE_BY", Tokens.Token::madeBy)
              .column("LAST_USED", Tokens.Token::lastUsed)
              .column("FOR", Tokens.Token::holder));
    }
  }

  @Command(name = "remove", description = "Revoke a token.")
  static final class Remove extends Task {
    @Parameters(paramLabel = "NAME", description = "The token's name.")
    private String name = "";

    @Override
    void run() {
      services().tokens.remove(actor(), name);
      say("Removed the token " + name + ".");
    }
  }
}
