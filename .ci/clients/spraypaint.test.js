import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import spraypaint from 'spraypaint'
import { ids, lenient, stored, url } from './demo.js'

const { SpraypaintBase, attr, belongsTo, hasMany } = spraypaint
const Base = SpraypaintBase.extend({ static: { baseUrl: url, apiNamespace: '' } })
const model = (jsonapiType, attrs) => Base.extend({ static: { jsonapiType }, attrs })
const MediaType = model('media-types', { name: attr() })
const Track = model('tracks', { name: attr(), milliseconds: attr(), unitPrice: attr(), mediaType: belongsTo('media-types') })
const Playlist = model('playlists', { name: attr(), tracks: hasMany('tracks') })
const Employee = model('employees', { hireDate: attr() })

describe('spraypaint', { skip: !lenient && 'it needs lenience' }, () => {
  test('filters, counts, includes and pages', async () => {
    const page = await Track.where({ unit_price: { gte: 1, lte: 2 }, name: { prefix: 'S' } })
      .includes('media_type')
      .stats({ total: 'count' })
      .order({ name: 'desc' })
      .page(1)
      .per(1)
      .all()
    const all = await stored('tracks?filter=unit-price>=1;unit-price<=2;name==S*&sort=-name')
    assert.deepEqual(ids(page.data), [all[0].id])
    assert.equal(page.meta.stats.total.count, all.length)
    assert.ok(page.data[0].mediaType.name)
  })

  test('sets a to-one, and changes some members of a to-many', async () => {
    const before = ids(await stored('playlists/1/tracks'))
    const { data: mediaType } = await MediaType.find('2')
    const track = new Track({ name: 'New', milliseconds: 1, unitPrice: 0.5, mediaType })
    assert.ok(await track.save({ with: 'mediaType.id' }))
    assert.equal((await stored(`tracks/${track.id}/media-type`)).id, '2')

    const { data: playlist } = await Playlist.includes('tracks').find('1')
    playlist.tracks.push(track)
    assert.ok(await playlist.save({ with: 'tracks' }))
    assert.deepEqual(ids(await stored('playlists/1/tracks')), [...before, track.id])

    playlist.tracks.find((each) => each.id === track.id).isMarkedForDisassociation = true
    assert.ok(await playlist.save({ with: 'tracks' }))
    assert.deepEqual(ids(await stored('playlists/1/tracks')), before)

    assert.ok(await track.destroy())
    assert.equal(await stored(`tracks/${track.id}`), undefined)
  })

  test('sends a timestamp with a space', async () => {
    const { data: employee } = await Employee.find('3')
    const before = employee.hireDate
    employee.hireDate = '2021-03-04 05:06:07'
    assert.ok(await employee.save())
    assert.equal((await stored('employees/3')).attributes['hire-date'], '2021-03-04T05:06:07')
    employee.hireDate = before
    assert.ok(await employee.save())
  })

  test('reads an error', async () => {
    const invalid = new MediaType({ name: 'x'.repeat(121) })
    assert.equal(await invalid.save(), false)
    assert.match(invalid.errors.name.fullMessage, /120/)
  })
})
