import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import client from 'ra-jsonapi-client'
import { ids, stored, url } from './demo.js'

// The provider looks for a token where a browser would keep it.
globalThis.localStorage = { getItem: () => null }
const provider = client.default(url)
const pagination = { page: 1, perPage: 2 }

describe('ra-jsonapi-client', () => {
  test('shows the total of a sorted page', async () => {
    const all = await stored('albums?sort=-title')
    const page = await provider('GET_LIST', 'albums', { pagination, sort: { field: 'title', order: 'DESC' } })
    assert.deepEqual(ids(page.data), ids(all).slice(0, 2))
    assert.equal(page.total, all.length)
    assert.ok(page.total > page.data.length)
  })

  test('finds by ids and by reference', async () => {
    assert.deepEqual(ids((await provider('GET_MANY', 'tracks', { ids: ['1', '3'] })).data), ['1', '3'])
    const page = await provider('GET_MANY_REFERENCE', 'tracks', { pagination, target: 'album', id: '1' })
    assert.equal(page.total, (await stored('albums/1/tracks')).length)
  })

  test('creates, updates and deletes', async () => {
    const { data: { id } } = await provider('CREATE', 'media-types', { data: { name: 'Vinyl' } })
    const { data: read } = await provider('GET_ONE', 'media-types', { id })
    await provider('UPDATE', 'media-types', { id, data: { ...read, name: 'Shellac' } })
    assert.equal((await stored(`media-types/${id}`)).attributes.name, 'Shellac')
    await provider('DELETE', 'media-types', { id })
    assert.equal(await stored(`media-types/${id}`), undefined)
  })

  test('reads an error', async () => {
    await assert.rejects(provider('CREATE', 'media-types', { data: { name: 'x'.repeat(121) } }), { status: 422 })
  })
})
