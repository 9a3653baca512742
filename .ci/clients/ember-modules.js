// Does for Node what an Ember application's build does: finds Ember's own modules, and picks the production builds.
import { existsSync } from 'node:fs'

const ember = new URL('node_modules/ember-source/dist/packages/', import.meta.url).href
const macros = 'data:text/javascript,export const isDevelopingApp = () => false'

export function resolve(specifier, context, next) {
  if (specifier === '@embroider/macros') {
    return { url: macros, shortCircuit: true }
  }
  if (/^@(ember|glimmer)\//.test(specifier)) {
    const file = `${ember}${specifier}.js`
    return next(existsSync(new URL(file)) ? file : `${ember}${specifier}/index.js`, context)
  }
  return next(specifier, { ...context, conditions: ['unpkg-deprecated', ...context.conditions] })
}

export function load(url, context, next) {
  return next(url, url.startsWith(ember) ? { ...context, format: 'module' } : context)
}
