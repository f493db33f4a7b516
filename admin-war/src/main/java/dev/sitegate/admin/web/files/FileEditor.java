package dev.sitegate.admin.web.files;

import dev.sitegate.admin.files.StoredFiles;
import dev.sitegate.admin.files.TextDiff;
import dev.sitegate.files.FileType;
import dev.sitegate.model.StoredFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the editor's page shows of one stored file, apart from the text in its form.
 *
 * @param file null if it is not stored yet
 * @param type null if nodes do not serve such a file
 * @param isText whether it can be edited in the page, rather than only replaced by an upload
 * @param served what visitors get at its path today, or null if nothing is known
 * @param doubts why visitors may never get it
 * @param compared the earlier version that {@code diff} starts from, or null
 * @param diff the changes since that version; null if the two cannot be compared line by line
 * @param reach how many sites are in the group that owns it; null for a site's own file
 */
public record FileEditor(
    @Nullable StoredFile file,
    @Nullable FileType type,
    boolean isText,
    StoredFiles.@Nullable Served served,
    List<String> doubts,
    List<StoredFiles.Version> versions,
    StoredFiles.@Nullable Version compared,
    @Nullable List<TextDiff.Line> diff,
    @Nullable Integer reach) {}
