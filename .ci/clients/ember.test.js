import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { ids, stored } from './demo.js'
import { newStore } from './ember-store.js'

describe('Ember Data', () => {
  test('lists with includes, filters and pages', async () => {
    const query = { include: 'media-type', filter: { 'unit-price': { gt: 1 }, album: '1,3' }, sort: '-name', page: { number: 2, size: 2 } }
    const tracks = await newStore().query('track', query)
    assert.deepEqual(tracks.map((track) => track.name), ['Spring', 'Clair de lune'])
    assert.ok(tracks[0].belongsTo('mediaType').value().name)
  })

  test('creates, changes relationships and deletes', async () => {
    const store = newStore()
    const mediaType = await store.findRecord('media-type', '1')
    const track = await store.createRecord('track', { name: 'New', milliseconds: 1, unitPrice: 0.5, mediaType }).save()
    track.mediaType = await store.findRecord('media-type', '2')
    await track.save()
    assert.equal((await stored(`tracks/${track.id}/media-type`)).id, '2')

    const playlist = await store.findRecord('playlist', '3')
    const members = await playlist.tracks
    members.push(track)
    await playlist.save()
    assert.deepEqual(ids(await stored('playlists/3/tracks')), [track.id])

    await track.destroyRecord()
    assert.equal(await stored(`tracks/${track.id}`), undefined)
  })

  test('reads an error', async () => {
    const invalid = newStore().createRecord('media-type', { name: 'x'.repeat(121) })
    await assert.rejects(invalid.save())
    assert.match(invalid.errors.errorsFor('name')[0].message, /120/)
  })
})
