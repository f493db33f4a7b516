@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Scope
@param Frame frame
@param Form form
@param Scope scope
@template.part.field(form = form, name = "name", label = "Name", disabled = !frame.actor().mayEdit(scope),
    hint = "What visitors and your team call it.")
@template.part.field(form = form, name = "description", label = "Description", rows = 2, disabled = !frame.actor().mayEdit(scope))
@template.part.field(form = form, name = "hosts", label = "Hosts", rows = 2, disabled = !frame.actor().mayEdit(Scope.APP_WIDE),
    hint = "One a line, such as shop.example.org, or *.example.org for all names below it. Routes without a site in their path choose it by these.")
@template.part.field(form = form, name = "groups", label = "Groups", disabled = !frame.actor().mayEdit(Scope.APP_WIDE),
  hint = "With commas between them. An earlier group’s values and files come before a later one’s.")
