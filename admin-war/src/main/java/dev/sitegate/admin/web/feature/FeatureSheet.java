package dev.sitegate.admin.web.feature;

import dev.sitegate.admin.explain.Explanation;
import dev.sitegate.model.App;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the form of a feature shows beside its fields.
 *
 * @param feature null for one that is still to be added
 * @param offered the paths that nodes have found in the app
 * @param notes what saving the form as it stands would do; null until it has been checked
 * @param answers what the tried URL would then get
 */
public record FeatureSheet(
    String app,
    @Nullable App feature,
    List<String> offered,
    List<String> groups,
    @Nullable List<String> notes,
    List<Explanation> answers) {}
