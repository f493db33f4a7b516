package dev.sitegate.system.ordinary;

import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebServlet;

/** The mirror behind an annotation's constraint. */
@WebServlet("/annotated")
@ServletSecurity(@HttpConstraint(rolesAllowed = "staff"))
public final class StaffMirror extends Mirror {
  private static final long serialVersionUID = 1L;
}
