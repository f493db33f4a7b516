@import java.util.List
@param String name
@param List<String> errors
@if(!errors.isEmpty())
  <div class="error" id="${name}-error" role="alert">
    @for(String error : errors)
      <p>${error}</p>
    @endfor
  </div>
@endif
