package dev.sitegate.demo.wicket;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import org.apache.wicket.authroles.authorization.strategies.role.Roles;
import org.apache.wicket.authroles.authorization.strategies.role.annotations.AuthorizeInstantiation;
import org.apache.wicket.markup.html.WebPage;
import org.apache.wicket.markup.html.basic.Label;
import org.apache.wicket.markup.html.form.Form;
import org.apache.wicket.markup.html.form.upload.FileUpload;
import org.apache.wicket.markup.html.form.upload.FileUploadField;

/** Keeps uploads in the temporary folder, and lists them. */
@AuthorizeInstantiation(Roles.USER)
public class UploadsPage extends WebPage {
  private static final long serialVersionUID = 1L;

  public UploadsPage() {
    add(new Label("files", () -> Arrays.toString(folder().list())));
    FileUploadField field = new FileUploadField("file");
    Form<Void> form =
        new Form<>("form") {
          private static final long serialVersionUID = 1L;

          @Override
          protected void onSubmit() {
            field.getFileUploads().forEach(UploadsPage::save);
          }
        };
    add(form.add(field));
  }

  private static File folder() {
    File folder = new File(System.getProperty("java.io.tmpdir"), "uploads");
    folder.mkdirs();
    return folder;
  }

  private static void save(FileUpload upload) {
    try {
      Files.write(new File(folder(), upload.getClientFileName()).toPath(), upload.getBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
