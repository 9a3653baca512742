package dev.linkage.tracker;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.web.servlet.MockMvc;

// docs:start spring-mock-test
@SpringBootTest
@AutoConfigureMockMvc
class SignUpTest {
    @Autowired
    MockMvc mvc;

    @Test
    void aShortPasswordIsRefused() throws Exception {
        mvc.perform(post("/api/accounts")
                        .contentType("application/vnd.api+json")
                        .content("""
                {"data": {"type": "accounts", "attributes": {"email": "a@example.com", "password": "short"}}}
                """))
                .andExpect(status().is(422))
                .andExpect(jsonPath("$.errors[0].source.pointer").value("/data/attributes/password"));
    }
}
// docs:end
