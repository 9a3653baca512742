package dev.linkage.tracker;

import java.util.Optional;
import java.util.UUID;
import org.springframework.data.repository.Repository;

interface Accounts extends Repository<Account, UUID> {
    Optional<Account> findByEmail(String email);
}
