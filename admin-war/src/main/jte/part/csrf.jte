@import dev.sitegate.admin.web.screen.FormPosts
@import dev.sitegate.admin.web.screen.Frame
@param Frame frame
@param boolean back = false
@param boolean once = true
<input type="hidden" name="csrf" value="${frame.csrf()}">
@if(once)
  <input type="hidden" name="${FormPosts.FIELD}" value="${frame.drawn()}">
@endif
@if(back)
  <input type="hidden" name="back" value="${frame.path() + frame.query()}">
@endif
