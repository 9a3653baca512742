package dev.linkage.bookshop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

@Entity
class Book {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @NotBlank
    String title;

    @Positive
    @Column(precision = 8, scale = 2, nullable = false)
    BigDecimal unitPrice;

    boolean inStock;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    Author author;

    @OneToMany(mappedBy = "book")
    List<Review> reviews = new ArrayList<>();
}
