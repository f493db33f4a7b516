package dev.sitegate.servlet.template;

import dev.sitegate.files.FileKind;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.http.FileContent;
import dev.sitegate.servlet.http.FileResponse;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.FileNotFoundException;
import java.io.IOException;

/** Sends a stored file as it is. */
public final class StoredFileResponse {
  private static final int TAG_DIGITS = 32;

  private StoredFileResponse() {}

  /** Returns false, having sent nothing, if the file is not for this dispatch. */
  public static boolean send(
      OwnerFiles.Found file, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    FileKind kind = file.type.kind();
    if (kind == FileKind.TEMPLATE
        || kind == FileKind.DESIGN
        || (request.getDispatcherType() == DispatcherType.REQUEST && !Dispatch.isRead(request))
        || (Dispatch.isInclude(request) && kind == FileKind.ASSET && mayHoldMarkup(file))) {
      return false;
    }

    if (!file.isHere()) {
      sendMissing(file, request, response);
      return true;
    }
    response.setHeader("X-Content-Type-Options", "nosniff");
    FileResponse.send(
        new FileContent(
            file.content().contentType(file.type),
            0,
            file.hash.substring(0, TAG_DIGITS),
            file.content().bytes()),
        request,
        response);
    return true;
  }

  /** The application's own file would be a wrong answer, and one that browsers keep. */
  static void sendMissing(
      OwnerFiles.Found file, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (Dispatch.isInclude(request)) {
      throw new FileNotFoundException("The stored " + file.path + " is not on this node yet");
    }
    response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
    response.setHeader("Retry-After", "5");
    response.setHeader("Cache-Control", "no-store");
  }

  /** Included in a page, an editor's text would be HTML, which only an admin may store. */
  private static boolean mayHoldMarkup(OwnerFiles.Found file) {
    return file.content().text().map(text -> text.contains("<")).orElse(true);
  }
}
