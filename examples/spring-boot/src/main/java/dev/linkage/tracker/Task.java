package dev.linkage.tracker;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import java.time.LocalDate;

@Entity
class Task extends TeamOwned {
    @NotBlank
    String title;

    LocalDate due;
    Instant deletedAt;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    Project project;

    @ManyToOne(fetch = FetchType.LAZY)
    Account assignee;
}
