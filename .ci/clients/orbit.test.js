import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { JSONAPISerializers, JSONAPISource } from '@orbit/jsonapi'
import { RecordKeyMap, RecordSchema } from '@orbit/records'
import { buildSerializerSettingsFor } from '@orbit/serializers'
import { ids, lenient, stored, url } from './demo.js'

// By default Orbit takes the names in a response as they are, so its models have the names on the wire.
const names = lenient
  ? { artist: 'artists', album: 'albums', track: 'tracks', playlist: 'playlists', mediaType: 'media-types' }
  : { artist: 'artist', album: 'album', track: 'track', playlist: 'playlist', mediaType: 'mediaType' }
const unitPrice = lenient ? 'unit-price' : 'unitPrice'
const mediaType = lenient ? 'media-type' : 'mediaType'

const type = { serializationOptions: { inflectors: ['pluralize', 'dasherize'] } }
const field = { serializationOptions: { inflectors: ['dasherize'] } }
const serializerSettingsFor = buildSerializerSettingsFor({
  settingsByType: {
    [JSONAPISerializers.ResourceType]: type,
    [JSONAPISerializers.ResourceTypeParam]: type,
    [JSONAPISerializers.ResourceField]: field,
    [JSONAPISerializers.ResourceFieldParam]: field,
  },
})

// The database makes the ids, so each model keeps them as a key beside Orbit's own.
const model = (attributes, relationships) => ({ keys: { remoteId: {} }, attributes, relationships })
const [text, number] = [{ type: 'string' }, { type: 'number' }]
const one = (target) => ({ kind: 'hasOne', type: target })
const schema = new RecordSchema({
  models: {
    [names.artist]: model({ name: text }),
    [names.album]: model({ title: text }, { artist: one(names.artist) }),
    [names.mediaType]: model({ name: text }),
    [names.track]: model(
      { name: text, milliseconds: number, [unitPrice]: number },
      { album: one(names.album), [mediaType]: one(names.mediaType) },
    ),
    [names.playlist]: model({ name: text }, { tracks: { kind: 'hasMany', type: names.track } }),
  },
})
const keyMap = new RecordKeyMap()
const source = new JSONAPISource({ schema, keyMap, host: url, ...(lenient ? {} : { serializerSettingsFor }) })
const find = (name, value) => source.query((q) => q.findRecord({ type: name, key: 'remoteId', value }))
const identity = ({ type, id }) => ({ type, id })

describe('@orbit/jsonapi', () => {
  test('lists with includes and fieldsets', async () => {
    const options = { include: ['album.artist', mediaType], fields: { [names.mediaType]: ['name'] }, fullResponse: true }
    const { data: [track], transforms } = await source.query((q) => q.findRecords(names.track), options)
    const records = transforms[0].operations.map((operation) => operation.record)
    const related = (record, name) => records.find(({ id }) => id === record.relationships[name].data.id)
    assert.equal(related(related(track, 'album'), 'artist').attributes.name, 'Antonio Vivaldi')
    assert.equal(related(track, mediaType).attributes.name, 'MP3')
  })

  test('filters, sorts and pages', async () => {
    const tracks = await source.query((q) =>
      q.findRecords(names.track).filter({ attribute: unitPrice, value: 1.49 }).sort('-name').page({ offset: 1, limit: 2 }),
    )
    assert.deepEqual(tracks.map((track) => track.attributes.name), ['Summer', 'Spring'])
  })

  test('creates, updates and deletes a type of two words', async () => {
    const created = await source.update((t) => t.addRecord({ type: names.mediaType, attributes: { name: 'Vinyl' } }))
    const path = `media-types/${created.keys.remoteId}`
    await source.update((t) => t.replaceAttribute(created, 'name', 'Shellac'))
    assert.equal((await stored(path)).attributes.name, 'Shellac')
    await source.update((t) => t.removeRecord(created))
    assert.equal(await stored(path), undefined)
  })

  test('changes a to-one and a to-many', async () => {
    const [mp3, flac] = [await find(names.mediaType, '1'), await find(names.mediaType, '2')]
    const [playlist, spring] = [await find(names.playlist, '3'), await find(names.track, '1')]
    const track = await source.update((t) =>
      t.addRecord({
        type: names.track,
        attributes: { name: 'New', milliseconds: 1, [unitPrice]: 0.5 },
        relationships: { [mediaType]: { data: identity(mp3) } },
      }),
    )
    await source.update((t) => t.replaceRelatedRecord(track, mediaType, flac))
    assert.equal((await source.query((q) => q.findRelatedRecord(track, mediaType))).attributes.name, 'FLAC')

    await source.update((t) => [track, spring].map((each) => t.addToRelatedRecords(playlist, 'tracks', each)))
    await source.update((t) => t.removeFromRelatedRecords(playlist, 'tracks', spring))
    assert.deepEqual(ids(await stored('playlists/3/tracks')), [track.keys.remoteId])
    await source.update((t) => t.removeRecord(track))
  })

  test('sends back what it has read, and changes nothing', async () => {
    const before = await stored('tracks/1')
    const track = await find(names.track, '1')
    await source.update((t) => t.updateRecord(track))
    assert.deepEqual(await stored('tracks/1'), before)
  })

  test('reads an error', async () => {
    const record = { type: names.mediaType, attributes: { name: 'x'.repeat(121) } }
    await assert.rejects(source.update((t) => t.addRecord(record)), ({ data: { errors } }) => {
      assert.deepEqual([errors[0].status, errors[0].source.pointer], ['422', '/data/attributes/name'])
      return true
    })
  })
})
