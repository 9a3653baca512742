package dev.linkage.tracker;

import jakarta.persistence.Entity;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.List;

@Entity
class Project extends TeamOwned {
    @NotBlank
    String name;

    @OneToMany(mappedBy = "project")
    List<Task> tasks = new ArrayList<>();
}
