@import dev.sitegate.admin.web.screen.Frame
@import gg.jte.Content
@param Frame frame
@param String title
@param String section = ""
@param String script = null
@param String moveTo = null
@param Content content
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  @if(moveTo != null)
    <meta http-equiv="refresh" content="0; url=${moveTo}">
  @endif
  <title>${title} · Sitegate</title>
  <link rel="icon" href="${frame.asset("icon.svg")}">
  <link rel="stylesheet" href="${frame.asset("admin.css")}">
  <script src="${frame.asset("admin.js")}" defer></script>
    @if(script != null)
      <link rel="stylesheet" href="${frame.asset("files.css")}">
      <script src="${frame.asset(script)}" defer></script>
    @endif
</head>
<body class="${frame.user() == null ? "alone" : "framed"}" data-user="${frame.user() == null ? null : frame.actor().name()}" data-posted="${frame.answersPost() ? "true" : null}">
  <svg class="sprite" aria-hidden="true">
    <symbol id="enabled" viewBox="0 0 16 16"><path d="M3 8.5l3.3 3.3L13 4.7"/></symbol>
    <symbol id="curtained" viewBox="0 0 16 16"><path d="M5.7 3.5v9M10.3 3.5v9"/></symbol>
    <symbol id="inherited" viewBox="0 0 16 16"><path d="M4 3v7h8M9 7l3 3-3 3"/></symbol>
      <symbol id="disabled" viewBox="0 0 16 16"><path d="M4 4l8 8M12 4l-8 8"/></symbol>
  </svg>
  @if(frame.user() != null)
    <a class="skip" href="#main">Skip to the content</a>
    @template.part.navigation(frame = frame, section = section)
  @endif
  <main id="main">
    @if(frame.flash() != null)
      <div class="flash" role="status">
        <div>
          <strong>${frame.flash().message()}</strong>
          @for(String note : frame.flash().notes())
            <p>${note}</p>
          @endfor
          @if(frame.spread() != null)
            <p>
              <a href="${frame.url("/nodes")}"
                 data-live="${frame.url("/live/" + frame.flash().revision())}">${Frame.capital(frame.spread())}</a>
              · <a href="${frame.url("/history/" + frame.flash().revision())}">Revision ${frame.flash().revision()}</a>
            </p>
          @endif
        </div>
        <button type="button" class="quiet" data-dismiss aria-label="Dismiss">
          @template.part.icon(name = "disabled")
        </button>
      </div>
    @endif
    ${content}
  </main>
</body>
</html>
