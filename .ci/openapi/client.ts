// A client that is generated from the description compiles, and reads from the demo and writes to it.
import assert from "node:assert/strict";
import createClient from "openapi-fetch";
import type { components, paths } from "./target/api.js";

const client = createClient<paths>({
  baseUrl: process.env.DEMO_URL,
  headers: { "Content-Type": "application/vnd.api+json" },
});

const albums = await client.GET("/albums", {
  params: {
    query: { include: "artist", fields: { albums: "title,artist" }, filter: { artist: "1" }, "page[size]": 1 },
  },
});
assert.ok(albums.data, JSON.stringify(albums.error));
const title: string | undefined = albums.data.data[0]?.attributes?.title;
const artist = albums.data.included?.[0];
assert.ok(title);
assert.ok(artist?.type === "artists");
const name: string | null | undefined = artist.attributes?.name;
assert.ok(name);

const byPath = await client.GET("/albums", { params: { query: { filter: { "artist.name": name } } } });
assert.equal(byPath.data?.data[0]?.attributes?.title, title, JSON.stringify(byPath.error));

const narrowed = await client.GET("/albums", {
  params: {
    query: { filter: "id==1,tracks:count>50", include: "tracks", "page[tracks][size]": 2, "page[tracks][total]": true },
  },
});
const total: number | undefined = narrowed.data?.data[0]?.relationships?.tracks?.meta?.total;
assert.ok(total && total > 2, JSON.stringify(narrowed.error));
assert.equal(narrowed.data?.data[0]?.relationships?.tracks?.data?.length, 2);

const missing = await client.GET("/albums/{id}", { params: { path: { id: "0" } } });
assert.equal(missing.error?.errors[0]?.status, "404");

const created = await client.POST("/albums", {
  body: {
    data: {
      type: "albums",
      attributes: { title: "Generated" },
      relationships: { artist: { data: { type: "artists", id: artist.id } } },
    },
  },
});
assert.equal(created.data?.data.attributes?.title, "Generated", JSON.stringify(created.error));

// @ts-expect-error A new album needs a title.
export const untitled: components["schemas"]["AlbumsCreateAttributes"] = {};
// @ts-expect-error A price is a number.
export const mistyped: components["schemas"]["TracksAttributes"] = { "unit-price": "free" };

console.log(`The generated client read "${title}" by ${name}, and added an album.`);
