@import dev.sitegate.admin.web.Frame
@import java.time.Instant
@param Instant at
<time datetime="${at.toString()}">${Frame.time(at)}</time>
