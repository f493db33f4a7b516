package dev.sitegate.admin.web.files;

import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the designer shows beside its fields.
 *
 * @param feature empty for the curtain of the apps
 * @param isOwn false while the form shows what is inherited, or the plain curtain
 * @param groups those whose curtain a site shows, as it has none of its own
 * @param logo null if the design has none
 */
public record DesignSheet(
    Scope scope,
    String feature,
    boolean isOwn,
    List<String> groups,
    @Nullable Key logo,
    CurtainWords words) {}
