package dev.sitegate.admin.catalog;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.sitegate.model.Catalog;
import dev.sitegate.model.Hosts;
import dev.sitegate.model.Site;
import java.net.URL;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds sites by what was typed into a search: part of an id, a name or a host, without regard to
 * accents, or a pasted URL.
 */
final class SiteText implements Predicate<Site> {
  private static final Pattern URL =
      Pattern.compile("(?:https?://)?(?:[^/?#@]*@)?([^/?#:\\s]*)(?::\\d*)?(/[^?#]*)?([?#].*)?");
  private static final Pattern MARKS = Pattern.compile("\\p{M}+");

  /** The letters that are no other with a mark on it. */
  private static final Map<String, String> LETTERS =
      Map.of("ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ı", "i");

  private final String text;
  private final String asHost;
  private final Set<String> ofUrl;

  SiteText(Catalog catalog, String typed) {
    String lower = typed.strip().toLowerCase(Locale.ROOT);
    this.text = plain(lower);
    this.asHost = requireNonNullElse(Hosts.toAscii(lower), "");
    this.ofUrl = idsIn(catalog, lower);
  }

  /** In lower case: the site of its host, and those that its path or its first label could name. */
  private static Set<String> idsIn(Catalog catalog, String url) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches() || !(url.contains("/") || url.contains("."))) {
      return Set.of();
    }
    String host = Hosts.fold(requireNonNullElse(Hosts.toAscii(parts.group(1)), ""));
    return Stream.concat(
            Stream.of(
                catalog.siteOfHost(host),
                catalog.siteOfWildcard(host),
                host.replaceFirst("\\..*", "")),
            Arrays.stream(requireNonNullElse(parts.group(2), "").split("[/;]")))
        .filter(Objects::nonNull)
        .map(id -> id.toLowerCase(Locale.ROOT))
        .collect(toSet());
  }

  private static String plain(String words) {
    String plain = words.toLowerCase(Locale.ROOT);
    if (plain.chars().allMatch(letter -> letter < 128)) {
      return plain;
    }
    for (Map.Entry<String, String> letter : LETTERS.entrySet()) {
      plain = plain.replace(letter.getKey(), letter.getValue());
    }
    return MARKS.matcher(Normalizer.normalize(plain, Normalizer.Form.NFD)).replaceAll("");
  }

  @Override
  public boolean test(Site site) {
    return text.isEmpty()
        || ofUrl.contains(site.id().toLowerCase(Locale.ROOT))
        || (!asHost.isEmpty() && site.hosts().stream().anyMatch(host -> host.contains(asHost)))
        || Stream.concat(Stream.of(site.id(), site.name()), site.hosts().stream())
            .anyMatch(name -> plain(name).contains(text));
  }
}
