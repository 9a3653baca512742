package dev.linkage.tracker;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

@Entity
class Account extends TeamOwned {
    @Email
    @NotBlank
    @Column(unique = true)
    String email;

    @NotBlank
    @Size(min = 12, max = 72)
    String password;
}
