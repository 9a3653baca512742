// Renames a playlist of far more tracks than a page has. It changes the data, so it runs on a demo of its own.
import assert from 'node:assert/strict'
import { before, test } from 'node:test'
import { lenient, stored, url } from './demo.js'
import { newStore } from './ember-store.js'

const size = 3290

async function count() {
  const response = await fetch(`${url}/playlists/1/relationships/tracks?page[size]=1&page[total]=true`)
  return (await response.json()).meta.total
}

// Chinook's first playlist has so many tracks. That of the sample is filled up.
before(async () => {
  const relationships = {
    'media-type': { data: { type: 'media-types', id: '1' } },
    playlists: { data: [{ type: 'playlists', id: '1' }] },
  }
  const add = { op: 'add', data: { type: 'tracks', attributes: { name: 'Filler', milliseconds: 1, 'unit-price': 1 }, relationships } }
  for (let missing = size - (await count()); missing > 0; missing -= 1000) {
    const response = await fetch(`${url}/operations`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/vnd.api+json;ext="https://jsonapi.org/ext/atomic"' },
      body: JSON.stringify({ 'atomic:operations': Array(Math.min(missing, 1000)).fill(add) }),
    })
    assert.equal(response.status, 200, await response.text())
  }
})

test('Ember Data renames a large playlist, and it keeps all its tracks', async () => {
  const store = lenient ? newStore() : newStore({ tracks: { serialize: false } })
  const playlist = await store.findRecord('playlist', '1')
  assert.equal((await playlist.tracks).length, lenient ? size : 100)

  playlist.name = 'Renamed'
  await playlist.save()

  assert.equal((await stored('playlists/1')).attributes.name, 'Renamed')
  assert.equal(await count(), size)
})
