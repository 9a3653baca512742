package consumer;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;

public class Main {
    @Entity(name = "Artist")
    public static class Artist {
        @Id long id = 1;
        String name = "Debussy";
    }

    @Entity(name = "Album")
    public static class Album {
        @Id long id = 1;
        String title = "La Mer";
        @ManyToOne(fetch = FetchType.LAZY) Artist artist;
    }

    public static void main(String[] args) {
        try (EntityManagerFactory factory = new PersistenceConfiguration("music")
                .managedClass(Artist.class)
                .managedClass(Album.class)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:music")
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory()) {
            factory.runInTransaction(entities -> {
                Album album = new Album();
                album.artist = entities.merge(new Artist());
                entities.persist(album);
            });
            JsonApi api = JsonApi.builder().adapter(HibernateAdapter.of(factory).expose(Album.class, Artist.class)).build();
            Album detached = factory.callInTransaction(entities -> entities.find(Album.class, 1L));
            System.out.println(api.document(detached).include("artist").toJson());
        }
    }
}
