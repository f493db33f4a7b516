# ProGuard takes from the drop-in jars' libraries whatever Sitegate never reaches. It renames
# nothing and changes no instruction. pom.xml also leaves out the driver's translations.
# Whatever is found by reflection must be kept here, and ShrunkJarIT
# must use it.
-injars <classes>(dev/**.class)
-outjars <shrunk>(!dev/sitegate/**)
-libraryjars <jdk>/java.base(!module-info.class)
-libraryjars <jdk>/java.desktop(!module-info.class)
-libraryjars <jdk>/java.logging(!module-info.class)
-libraryjars <jdk>/java.management(!module-info.class)
-libraryjars <jdk>/java.naming(!module-info.class)
-libraryjars <jdk>/java.security.jgss(!module-info.class)
-libraryjars <jdk>/java.security.sasl(!module-info.class)
-libraryjars <jdk>/java.sql(!module-info.class)
-libraryjars <jdk>/java.transaction.xa(!module-info.class)
-libraryjars <jdk>/java.xml(!module-info.class)

# Only the step that renames can drop the tables of local variables, so it runs, and keeps every name.
-keepnames class ** { *; }
# Which class is nested in which is of use to a compiler only, and nobody compiles against these copies.
-keepattributes SourceFile,LineNumberTable,RuntimeVisibleAnnotations,AnnotationDefault
-dontoptimize
-dontnote
# The libraries refer to optional ones that are not here.
-dontwarn

-keep class dev.sitegate.** { *; }

# A URL may name any of the driver's classes, except its data sources and its OSGi bundle.
-keep class !org.postgresql.ds.**, !org.postgresql.jdbc2.optional.**, !org.postgresql.jdbc3.**, !org.postgresql.xa.**,
  !org.postgresql.osgi.**, org.postgresql.** { *; }

-keepclassmembers enum * {
  public static **[] values();
  public static ** valueOf(java.lang.String);
}

# Caffeine picks a generated class by a cache's features. These are Memo's by size, and by size and idle time,
# which SitePools has too.
-keep class com.github.benmanes.caffeine.cache.SSMS, com.github.benmanes.caffeine.cache.PSMS { *; }
-keep class com.github.benmanes.caffeine.cache.SSMSA, com.github.benmanes.caffeine.cache.PSAMS { *; }
# Memo's weak keys, and its weights.
-keep class com.github.benmanes.caffeine.cache.SSMW, com.github.benmanes.caffeine.cache.PSMW { *; }
-keep class com.github.benmanes.caffeine.cache.WS, com.github.benmanes.caffeine.cache.FS { *; }
-keepclassmembers class com.github.benmanes.caffeine.**, com.google.protobuf.** { <fields>; }

-keep @interface com.fasterxml.jackson.** { *; }
-keep class com.fasterxml.jackson.databind.ext.Java7* { *; }
