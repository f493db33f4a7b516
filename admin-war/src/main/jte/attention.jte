@import dev.sitegate.admin.attention.Concern
@import dev.sitegate.admin.web.screen.Frame
@import java.util.List
@param Frame frame
@param List<Concern> concerns
@param boolean brief
@template.part.page(frame = frame, title = "Needs attention", section = "Traffic", content = @`
  <header class="heading">
    <div>
      <p class="crumbs"><a href="${frame.url("/traffic")}">Traffic</a></p>
      <h1>Needs attention</h1>
      <p>Sites that hang, fail, did not start, are limited or are slow, and nodes with problems.</p>
    </div>
  </header>
  @template.part.concerns(frame = frame, concerns = concerns, brief = brief)
`)
