// An Ember application with Ember Data's JSON:API adapter and serializer, on their default settings.
import { register } from 'node:module'
import { url } from './demo.js'

register('./ember-modules.js', import.meta.url)
const { default: Application } = await import('@ember/application')
await import('@warp-drive/ember/install')
const { useLegacyStore } = await import('@warp-drive/legacy')
const { JSONAPIAdapter } = await import('@warp-drive/legacy/adapter/json-api')
const { default: Model, attr, belongsTo, hasMany } = await import('@warp-drive/legacy/model')
const { JSONAPISerializer } = await import('@warp-drive/legacy/serializer/json-api')
const { JSONAPICache } = await import('@warp-drive/json-api')

const models = () => ({
  playlist: Model.extend({ name: attr(), tracks: hasMany('track', { async: true, inverse: 'playlists' }) }),
  track: Model.extend({
    name: attr(),
    milliseconds: attr(),
    unitPrice: attr(),
    mediaType: belongsTo('media-type', { async: true, inverse: null }),
    playlists: hasMany('playlist', { async: true, inverse: 'tracks' }),
  }),
  'media-type': Model.extend({ name: attr() }),
})

/** Returns a store that has loaded nothing. `attrs` are the settings of the playlists' serializer. */
export function newStore(attrs) {
  const Resolver = { create: () => ({ resolve: () => undefined }) }
  const owner = Application.create({ autoboot: false, Resolver }).buildInstance()
  const { origin, pathname } = new URL(url)
  Object.entries(models()).forEach(([name, model]) => owner.register(`model:${name}`, model))
  owner.register('adapter:application', JSONAPIAdapter.extend({ host: origin, namespace: pathname.slice(1) }))
  owner.register('serializer:application', JSONAPISerializer)
  if (attrs) {
    owner.register('serializer:playlist', JSONAPISerializer.extend({ attrs }))
  }
  const Store = useLegacyStore({ linksMode: false, legacyRequests: true, modelFragments: false, cache: JSONAPICache })
  owner.register('service:store', Store)
  return owner.lookup('service:store')
}
