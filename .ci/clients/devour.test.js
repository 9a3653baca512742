import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import JsonApi from 'devour-client'
import { ids, lenient, stored, url } from './demo.js'

// Devour finds a model by the singular of the type in a response, so a model has that name in either mode.
const api = new JsonApi({ apiUrl: url, logger: false })
const one = (type) => ({ jsonApi: 'hasOne', type })
const unitPrice = lenient ? 'unitPrice' : 'unit-price'
const mediaType = lenient ? 'mediaType' : 'media-type'
api.define('artist', { name: '' })
api.define('album', { title: '', artist: one('artists') })
api.define('media-type', { name: '' })
api.define('track', { name: '', milliseconds: 0, [unitPrice]: 0, album: one('albums'), [mediaType]: one('media-types') })
api.define('playlist', { name: '', tracks: { jsonApi: 'hasMany', type: 'tracks' } })

describe('devour-client', () => {
  test('lists with includes and fieldsets', async () => {
    const params = { include: ['album.artist', mediaType], fields: { 'media-types': 'name' } }
    const [track] = (await api.findAll('track', params)).data
    assert.deepEqual([track.album.artist.name, track[mediaType].name, track[unitPrice]], ['Antonio Vivaldi', 'MP3', 1.49])
  })

  test('filters, sorts and pages', async () => {
    const filter = { [unitPrice]: { gt: 1 }, album: [1, 3] }
    const page = await api.findAll('track', { filter, sort: '-name', page: { number: 2, size: 2, total: true } })
    assert.deepEqual(page.data.map((track) => track.name), ['Spring', 'Clair de lune'])
    assert.equal(page.meta.total, 5)
  })

  test('creates, updates and deletes a type of two words', async () => {
    const { data: created } = await api.create('media-type', { name: 'Vinyl' })
    await api.update('media-type', { ...created, name: 'Shellac' })
    assert.equal((await api.find('media-type', created.id)).data.name, 'Shellac')
    await api.destroy('media-type', created.id)
    assert.equal(await stored(`media-types/${created.id}`), undefined)
  })

  test('changes a to-one and a to-many', async () => {
    const fields = { name: 'New', milliseconds: 1, [unitPrice]: 0.5, [mediaType]: { id: '1' } }
    const { data: track } = await api.create('track', fields)
    await api.update('track', { id: track.id, [mediaType]: { id: '2' } })
    assert.equal((await stored(`tracks/${track.id}/media-type`)).id, '2')

    await api.update('playlist', { id: '3', tracks: [{ id: track.id }, { id: '1' }] })
    await api.one('playlist', '3').relationships('tracks').destroy([{ type: 'tracks', id: '1' }])
    assert.deepEqual(ids(await stored('playlists/3/tracks')), [track.id])
    await api.destroy('track', track.id)
  })

  test('sends back what it has read with its includes, and changes nothing', async () => {
    const before = await stored('tracks/1')
    await api.update('track', (await api.find('track', '1', { include: ['album', mediaType] })).data)
    assert.deepEqual(await stored('tracks/1'), before)
  })

  test('reads an error', async () => {
    await assert.rejects(api.create('media-type', { name: 'x'.repeat(121) }), (errors) => {
      assert.match(errors.name.detail, /120/)
      return true
    })
  })
})
