package dev.linkage.tracker;

import static org.mockito.Mockito.when;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.MockMvc;

// docs:start spring-slice-test
@WebMvcTest(MyController.class)
class MyControllerTest {
    @Autowired
    MockMvc mvc;

    @MockitoBean
    Accounts accounts;

    @Test
    void anAccountIsShownWithoutItsSecrets() throws Exception {
        Account account = new Account();
        account.id = UUID.randomUUID();
        account.team = UUID.randomUUID();
        account.email = "a@example.com";
        account.password = "hash";
        when(accounts.findByEmail(account.email)).thenReturn(Optional.of(account));
        var user = new TestingAuthenticationToken(new Member(account.email, "", account.team), "");

        mvc.perform(get("/api/my/account").principal(user))
                .andExpect(status().isOk())
                .andExpect(jsonPath("$.data.attributes.email").value("a@example.com"))
                .andExpect(jsonPath("$.data.attributes.length()").value(1));
    }
}
// docs:end
