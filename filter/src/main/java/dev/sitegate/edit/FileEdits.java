package dev.sitegate.edit;

import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.files.FileBytes;
import dev.sitegate.files.FileKind;
import dev.sitegate.files.FileType;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.Owner;
import dev.sitegate.model.StoredFile;

/** Stores and removes the files of a site or group. */
public final class FileEdits {
  private FileEdits() {}

  /** Checks the path, the size and, for a curtain's design, the content. */
  public static void put(Draft draft, Key key, byte[] content) {
    FileType type = InvalidInputException.at("path", () -> FileType.of(key.name()));
    if (content.length > Limits.FILE_BYTES) {
      throw new InvalidInputException("content", key.name() + " is larger than the limit of 2 MiB");
    } else if (type.kind() == FileKind.DESIGN) {
      CurtainDesign.parse(content);
    }
    StoredFile file = new StoredFile(FileBytes.hashOf(content), content.length);
    restore(draft, key, file);
    draft.contents().put(file.hash(), content);
  }

  /** Puts a file whose content the store has already. */
  public static void restore(Draft draft, Key key, StoredFile file) {
    Owner owner = draft.owner(key.scope());
    if (!key.app().isEmpty()) {
      draft.app(key.app());
    }
    if (Names.isFeature(key.app()) && !key.name().startsWith(CurtainFiles.FOLDER)) {
      throw new InvalidInputException(
          "path",
          "a feature has only its curtain's files, in "
              + CurtainFiles.FOLDER
              + "; store this one for "
              + Names.appOf(key.app()));
    }
    if (draft.row(key) == null && owner.fileCount() >= Limits.FILES) {
      throw new InvalidInputException(
          "path", owner.scope() + " would have more than the limit of 1,000 files");
    }
    draft.put(key, Codec.FILE.write(file));
  }
}
