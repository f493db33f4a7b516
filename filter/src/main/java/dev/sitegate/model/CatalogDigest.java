package dev.sitegate.model;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sums a catalog's entries up in 64 bits. It tells accidents apart, not forgeries. Entries and an
 * object's members are added, so that their order does not matter.
 */
public final class CatalogDigest {
  /** Only digests by one method can be compared. Change the number along with the sums below. */
  public static final String METHOD = "1 " + List.of(Kind.values());

  private long sum;

  private CatalogDigest() {}

  /** What two digests must share to be comparable: the method and the revision. */
  public static String label(Catalog catalog) {
    return METHOD.hashCode() + " " + catalog.revision().token() + " ";
  }

  static long of(Catalog catalog) {
    CatalogDigest digest = new CatalogDigest();
    catalog.forEachEntry(
        (key, row) ->
            digest.sum +=
                ofJson(
                    List.of(
                        key.kind().name(), key.scope().storedText(), key.app(), key.name(), row)));
    return digest.sum;
  }

  private static long ofJson(@Nullable Object value) {
    long hash = 0;
    if (value instanceof Map) {
      for (Map.Entry<?, ?> member : ((Map<?, ?>) value).entrySet()) {
        hash += mix(ofJson(member.getKey()), ofJson(member.getValue()));
      }
      return mix(hash, '{');
    }
    if (value instanceof Collection) {
      for (Object item : (Collection<?>) value) {
        hash = mix(hash, ofJson(item));
      }
      return mix(hash, '[');
    }
    String text =
        value instanceof BigDecimal ? ((BigDecimal) value).toPlainString() : String.valueOf(value);
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash, text.charAt(i));
    }
    return mix(
        hash, value == null || value instanceof Number || value instanceof Boolean ? ' ' : '"');
  }

  private static long mix(long hash, long next) {
    long mixed = (Long.rotateLeft(hash, 23) + next + 1) * 0x9e3779b97f4a7c15L;
    return mixed ^ (mixed >>> 29);
  }
}
