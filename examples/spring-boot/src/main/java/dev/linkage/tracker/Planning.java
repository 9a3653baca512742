package dev.linkage.tracker;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

/** The tracker's own logic, which knows nothing of JSON:API. */
@Service
@Transactional
class Planning {
    record Delay(@Min(1) @Max(365) int days) {}

    void postpone(Task task, Delay delay) {
        if (task.due == null) {
            throw new ResponseStatusException(HttpStatus.CONFLICT, "The task has no date to move.");
        }
        task.due = task.due.plusDays(delay.days());
    }
}
