package dev.sitegate.admin.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Marks a slow test that runs only under the profile {@code matrix}. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = "matrix", matches = "true", disabledReason = "needs -Pmatrix")
public @interface OnlyInMatrix {}
