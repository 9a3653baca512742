import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.AlbumsApi;
import org.openapitools.client.api.TracksApi;
import org.openapitools.client.model.AlbumsCreateRequest;
import org.openapitools.client.model.AlbumsResource;
import org.openapitools.client.model.TracksCollection;
import org.openapitools.client.model.TracksResource;

/** Drives the demo with the client that openapi-generator has made from its description. */
class GeneratedClient {
    public static void main(String[] arguments) throws Exception {
        ApiClient client = new ApiClient().setBasePath(System.getenv("DEMO_URL"));
        AlbumsApi albums = new AlbumsApi(client);

        // docs:start generated-client
        TracksCollection page = new TracksApi(client)
                .tracksList()
                .filterComposer("Debussy")
                .filter2("unit-price>1;album.title==Suite*")
                .fieldsTracks("unit-price,album")
                .fieldsAlbums("title")
                .include("album")
                .execute();
        // docs:end
        TracksResource track = page.getData().get(0);
        expect(List.of("8"), page.getData().stream().map(TracksResource::getId).toList());
        expect(new BigDecimal("1.29"), track.getAttributes().getUnitPrice());
        expect(null, track.getAttributes().getName());
        AlbumsResource included = (AlbumsResource) page.getIncluded().get(0).getActualInstance();
        expect("Suite bergamasque", included.getAttributes().getTitle());
        expect(null, included.getRelationships());

        String id = albums.albumsCreate(AlbumsCreateRequest.fromJson("""
                        {"data": {"type": "albums", "attributes": {"title": "Generated"},
                                  "relationships": {"artist": {"data": {"type": "artists", "id": "1"}}}}}"""))
                .execute()
                .getData()
                .getId();
        expect(
                "Generated",
                albums.albumsRead(id).execute().getData().getAttributes().getTitle());
        albums.albumsDelete(id).execute();
        try {
            albums.albumsRead(id).execute();
            throw new AssertionError("The album is still there");
        } catch (ApiException gone) {
            expect(404, gone.getCode());
        }
        System.out.println("The generated Java client filtered, chose fields, created and deleted.");
    }

    private static void expect(Object wanted, Object found) {
        if (!Objects.equals(wanted, found)) {
            throw new AssertionError("Expected " + wanted + ", but found " + found);
        }
    }
}
