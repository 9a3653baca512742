package dev.linkage.jsonapi.hibernate;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.envers.Audited;

/** Entities with versions and a history. */
final class Archive {
    private Archive() {}

    @Entity(name = "Paper")
    @Audited
    static class Paper {
        @Id
        Long id;

        @Version
        int version;

        String title;

        @Convert(converter = AsText.class)
        StringBuilder notes;

        @ManyToMany
        Set<Label> labels = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "paper_reviewer")
        @OrderColumn
        List<Label> reviewers = new ArrayList<>();

        @OneToMany(mappedBy = "paper", cascade = CascadeType.REMOVE)
        List<Remark> remarks = new ArrayList<>();
    }

    @Entity(name = "Label")
    @Audited
    static class Label {
        @Id
        Long id;

        @ManyToMany(mappedBy = "labels")
        Set<Paper> papers = new HashSet<>();

        Long id() {
            return id;
        }
    }

    @Entity(name = "Remark")
    @Audited
    static class Remark {
        @Id
        Long id;

        @Version
        int version;

        String editor;

        @ManyToOne(fetch = FetchType.LAZY)
        Paper paper;
    }

    /** Its class has no {@code equals}, and it does not write what it read. */
    static class AsText implements AttributeConverter<StringBuilder, String> {
        @Override
        public String convertToDatabaseColumn(StringBuilder text) {
            return text == null ? null : text.toString();
        }

        @Override
        public StringBuilder convertToEntityAttribute(String text) {
            return text == null ? null : new StringBuilder(text.strip());
        }
    }
}
