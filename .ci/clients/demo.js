// The demo that .ci/with-demo has started. Each test deletes what it creates, so all see the same sample data.
import assert from 'node:assert/strict'

export const url = process.env.DEMO_URL
export const lenient = process.env.LENIENT === 'true'
assert.ok(url, 'Run these tests with ./run, which starts the demo.')

/** Returns the primary data at a path, without any client in between, or undefined if there is nothing. */
export async function stored(path) {
  const response = await fetch(`${url}/${path}`)
  assert.ok([200, 404].includes(response.status), `GET ${path} gave ${response.status}`)
  return (await response.json()).data
}

export const ids = (resources) => resources.map((resource) => resource.id)
