package dev.linkage.tracker;

import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Stands in for a mail server. */
@Component
class WelcomeMail {
    @EventListener
    void send(SignedUp event) {
        System.getLogger(WelcomeMail.class.getName()).log(System.Logger.Level.INFO, "Welcome, {0}", event.email());
    }
}
