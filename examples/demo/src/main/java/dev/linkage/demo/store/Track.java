package dev.linkage.demo.store;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

@Entity
class Track {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @Column(name = "track_id")
    public Integer id;

    @Column(nullable = false, length = 200)
    public String name;

    @Column(length = 220)
    public String composer;

    @Column(nullable = false)
    public Integer milliseconds;

    public Integer bytes;

    @Column(nullable = false, precision = 10, scale = 2)
    public BigDecimal unitPrice;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "album_id")
    Album album;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    @JoinColumn(name = "media_type_id")
    MediaType mediaType;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "genre_id")
    Genre genre;

    @OneToMany(mappedBy = "track")
    List<InvoiceLine> invoiceLines = new ArrayList<>();

    @ManyToMany(mappedBy = "tracks")
    Set<Playlist> playlists = new HashSet<>();
}
