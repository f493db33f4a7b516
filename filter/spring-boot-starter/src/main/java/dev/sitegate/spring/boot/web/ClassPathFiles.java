package dev.sitegate.spring.boot.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.files.FileType;
import dev.sitegate.live.AppFiles;
import java.io.IOException;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.web.util.UriUtils;

/**
 * The static files and templates in Spring Boot's usual places, by the paths of the stored files
 * that replace them.
 */
record ClassPathFiles(ResourcePatternResolver spring) implements AppFiles.Listing {
  @Override
  public Map<String, @Nullable URL> list(Predicate<String> wanted) throws IOException {
    Map<String, @Nullable URL> files = new HashMap<>();
    for (String folder : List.of("public/", "static/", "templates/")) {
      Resource[] found = spring.getResources("classpath*:" + folder + "**");
      for (Resource root : spring.getResources("classpath*:" + folder)) {
        String start = decoded(root);
        for (Resource file : found) {
          String path =
              (folder.equals("templates/") ? FileType.TEMPLATES : "/")
                  + decoded(file).replace(start, "");
          if (decoded(file).startsWith(start) && wanted.test(path)) {
            files.put(path, file.getURL());
          }
        }
      }
    }
    return files;
  }

  private static String decoded(Resource resource) throws IOException {
    return UriUtils.decode(resource.getURI().toString(), UTF_8).replaceFirst("file:/+", "file:/");
  }
}
