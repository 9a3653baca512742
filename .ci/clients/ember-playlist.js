// Saves both ends of a many-to-many of far more members than a page has. It changes the data, so it runs on a demo of its own.
import assert from 'node:assert/strict'
import { before, test } from 'node:test'
import { ids, lenient, stored, url } from './demo.js'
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

// Ember sends the members that it happens to know. The save must fail, or else be harmless.
async function rename(record) {
  record.name = 'Renamed again'
  await record.save().catch((failure) => assert.equal(failure.errors[0].code, 'removal-not-allowed'))
}

test('no link is lost when a playlist is saved with a page of its tracks', async () => {
  const playlist = await newStore().findRecord('playlist', '1')
  await playlist.tracks
  await rename(playlist)

  assert.equal(await count(), size)
})

test('no link is lost when a playlist is reached through a track', async () => {
  const id = (await stored('playlists/1/tracks?page[size]=1'))[0].id
  const track = await newStore().findRecord('track', id)
  await rename((await track.playlists).find((playlist) => playlist.id === '1'))

  assert.equal(await count(), size)
})

test('no link is lost when a track is reached through a playlist', async () => {
  const id = (await stored('playlists/1/tracks?page[size]=1'))[0].id
  await fetch(`${url}/playlists/2/relationships/tracks`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/vnd.api+json' },
    body: JSON.stringify({ data: [{ type: 'tracks', id }] }),
  })
  const before = ids(await stored(`tracks/${id}/playlists`))
  const playlist = await newStore().findRecord('playlist', '1')
  await rename((await playlist.tracks).find((track) => track.id === id))

  assert.ok(before.length > 1)
  assert.deepEqual(ids(await stored(`tracks/${id}/playlists`)), before)
})
