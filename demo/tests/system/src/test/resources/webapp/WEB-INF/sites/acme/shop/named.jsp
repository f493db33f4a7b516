acme has <% out.flush(); application.getNamedDispatcher("probe").include(request, response); %>
