@import dev.sitegate.admin.access.Customers
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Key
@import dev.sitegate.model.Owner
@import dev.sitegate.model.Scope
@import dev.sitegate.model.StoredFile
@import dev.sitegate.text.Text
@import java.util.Map
@param Frame frame
@param Owner owner
@param Scope shownFor
!{boolean inherited = !owner.scope().equals(shownFor);}
@for(Map.Entry<Key, StoredFile> file : owner.files().entrySet().stream().filter(each -> Customers.seesFile(frame.actor(), each.getKey().name())).toList())
  <tr>
    <th scope="row">
      <a class="code" href="${frame.fileUrl("edit", Key.file(frame.actor().seesEverySite() ? owner.scope() : shownFor, file.getKey().app(), file.getKey().name()))}">${file.getKey().name()}</a>
    </th>
    <td data-label="From">${!inherited ? "Here" : frame.isCustomer() ? "The operator" : "The group " + owner.id()}</td>
    <td data-label="App">${file.getKey().app().isEmpty() ? "All" : file.getKey().app()}</td>
    <td data-label="Size">${Text.count(file.getValue().size(), "byte")}</td>
  </tr>
@endfor
