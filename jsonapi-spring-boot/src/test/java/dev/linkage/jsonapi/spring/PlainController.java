package dev.linkage.jsonapi.spring;

import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Endpoints that have nothing to do with JSON:API, though they are under its namespace. */
@RestController
@RequestMapping("/api/plain")
class PlainController {
    @GetMapping("/{name}")
    Map<String, String> greet(@PathVariable String name) {
        if (name.equals("broken")) {
            throw new ResponseStatusException(HttpStatus.CONFLICT);
        }
        return Map.of("hello", name);
    }
}
