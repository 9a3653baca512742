import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import Kitsu from 'kitsu'
import { ids, lenient, stored, url } from './demo.js'

const api = lenient ? new Kitsu({ baseURL: url }) : new Kitsu({ baseURL: url, camelCaseTypes: false })
const mediaTypes = lenient ? 'mediaTypes' : 'media-types'
const unitPrice = lenient ? 'unitPrice' : 'unit-price'

describe('kitsu', () => {
  test('lists with includes and fieldsets', async () => {
    const params = { include: ['album.artist', 'media-type'], fields: { [mediaTypes]: 'name' } }
    const [track] = (await api.get('tracks', { params })).data
    assert.equal(track.album.data.artist.data.name, 'Antonio Vivaldi')
    assert.equal(track['media-type'].data.name, 'MP3')
  })

  test('filters, sorts and pages', async () => {
    const filter = { [unitPrice]: { gt: 1 }, album: [1, 3] }
    const page = await api.get('tracks', { params: { filter, sort: '-name', page: { number: 2, size: 2 } } })
    assert.deepEqual(page.data.map((track) => track.name), ['Spring', 'Clair de lune'])
    assert.ok(page.links.next)
  })

  test('creates, updates and deletes a type of two words', async () => {
    const { data: created } = await api.create(mediaTypes, { name: 'Vinyl' })
    const { data: read } = await api.get(`${mediaTypes}/${created.id}`)
    await api.update(mediaTypes, { id: read.id, name: 'Shellac' })
    assert.equal((await stored(`media-types/${created.id}`)).attributes.name, 'Shellac')
    await api.remove(mediaTypes, created.id)
    assert.equal(await stored(`media-types/${created.id}`), undefined)
  })

  test('changes a to-one and a to-many', async () => {
    const mediaType = (id) => ({ 'media-type': { data: { type: mediaTypes, id } } })
    const { data: track } = await api.create('tracks', { name: 'New', milliseconds: 1, [unitPrice]: 0.5, ...mediaType('1') })
    await api.update('tracks', { id: track.id, ...mediaType('2') })
    assert.equal((await stored(`tracks/${track.id}/media-type`)).id, '2')

    await api.create('playlists/3/relationships/tracks', [{ id: track.id }, { id: '1' }])
    await api.remove('playlists/3/relationships/tracks', ['1'])
    assert.deepEqual(ids(await stored('playlists/3/tracks')), [track.id])
    await api.remove('tracks', track.id)
  })

  test('sends back a whole resource that it has read only under lenience', async () => {
    const before = await stored('invoices/1')
    const { data: invoice } = await api.get('invoices/1', { params: { include: 'customer' } })
    const update = api.update('invoices', { ...invoice, 'billing-city': 'Bergen' })
    if (!lenient) {
      return assert.rejects(update, ({ errors }) => errors[0].source.pointer === '/data/attributes/invoice-lines')
    }
    await update
    assert.deepEqual((await stored('invoices/1')).attributes, { ...before.attributes, 'billing-city': 'Bergen' })
    await api.update('invoices', invoice)
    assert.deepEqual(await stored('invoices/1'), before)
  })

  test('sends a Date for a timestamp without a zone only under lenience', async () => {
    const update = api.update('employees', { id: '3', 'hire-date': new Date('2022-08-01T09:30:00Z') })
    if (lenient) {
      assert.equal((await update).data['hire-date'], '2022-08-01T09:30:00')
    } else {
      await assert.rejects(update, (error) => error.errors[0].status === '422')
    }
  })

  test('reads an error', async () => {
    await assert.rejects(api.create(mediaTypes, { name: 'x'.repeat(121) }), ({ errors }) => {
      assert.deepEqual([errors[0].status, errors[0].source.pointer], ['422', '/data/attributes/name'])
      return true
    })
  })
})
