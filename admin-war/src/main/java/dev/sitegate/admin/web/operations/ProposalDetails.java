package dev.sitegate.admin.web.operations;

import dev.sitegate.admin.files.TextDiff;
import dev.sitegate.admin.store.ChangeSummary;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.store.Openings;
import dev.sitegate.model.Key;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a proposal's page shows a reviewer: one page of its changes, and whether they may approve
 * it.
 *
 * @param contents the files and schemas among those changes
 * @param openings null unless it is pending, and the reviewer has every site that it reaches
 * @param whyNot why this user may not approve it, or empty if they may
 */
public record ProposalDetails(
    ListPage<ChangeSummary> changes,
    List<Content> contents,
    @Nullable Openings openings,
    String whyNot) {
  /**
   * The new content of a file or schema.
   *
   * @param lines null if it cannot be compared line by line
   * @param download the path that gives a file's bytes, or null
   */
  public record Content(Key key, @Nullable List<TextDiff.Line> lines, @Nullable String download) {}
}
