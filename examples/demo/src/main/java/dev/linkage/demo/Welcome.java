package dev.linkage.demo;

import dev.linkage.jsonapi.JsonApi;

/** Prints some URLs to try, for whatever types there are. */
final class Welcome {

    private Welcome() {}

    static void print(JsonApi api) {
        System.out.println(heading(api.types().size(), api.baseUrl()));
        System.out.println("Try:");
        api.type("albums").or(() -> api.types().stream().findFirst()).ifPresent(type -> {
            String url = "  " + api.baseUrl() + "/" + type.path();
            System.out.println(url + "?page[size]=2&page[total]=true");
            type.fields().stream()
                    .limit(4)
                    .map(field -> url + (field.target().isPresent() ? "?include=" : "?sort=-") + field.name())
                    .forEach(System.out::println);
        });
        System.out.println("Or explore it in a browser: " + api.baseUrl() + "/docs");
    }

    /** The URL ends the line, so that it can be copied. */
    static String heading(int types, String url) {
        return "Serving " + types + (types == 1 ? " type" : " types") + " at " + url;
    }
}
