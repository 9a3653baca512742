package dev.linkage.jsonapi.spring;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** What a {@link StandInRequest} must pass before Spring MVC is asked about it. */
@FunctionalInterface
interface StandInFilter {

    /** Returns whether the request would have been let through. */
    boolean passes(StandInRequest request, HttpServletResponse response) throws IOException, ServletException;
}
