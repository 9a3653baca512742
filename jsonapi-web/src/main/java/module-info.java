/** Query parameters, negotiation and routes for JSON:API, free of any framework, and one servlet. */
module dev.linkage.jsonapi.web {
    requires transitive dev.linkage.jsonapi;
    // Not transitive, or no module could compile against this one without the Servlet API.
    requires static jakarta.servlet;

    exports dev.linkage.jsonapi.web;
    exports dev.linkage.jsonapi.web.servlet;
    exports dev.linkage.jsonapi.web.http to
            dev.linkage.jsonapi.openapi,
            dev.linkage.jsonapi.spring;

    uses dev.linkage.jsonapi.web.RouteModule;
}
