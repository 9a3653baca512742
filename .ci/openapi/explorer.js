// The root URL leads to the explorer, which runs a request and asks nothing of any other origin.
import assert from "node:assert/strict";
import { chromium } from "playwright-core";

const base = process.env.DEMO_URL;
const { origin } = new URL(base);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  page.setDefaultTimeout(20_000);
  const problems = [];
  // What the page's policy blocks is never requested, but shows as an error in the console.
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  await page.route(
    (url) => url.origin !== origin,
    (route) => {
      problems.push(`A request for ${route.request().url()}`);
      return route.abort();
    },
  );

  await page.goto(origin);
  assert.equal(page.url(), `${base}/docs`);
  await page.locator('[data-tag="albums"]').click();
  const operation = page.locator(".opblock-get", { has: page.locator('[data-path="/albums"]') });
  await operation.locator(".opblock-summary-control").click();
  await operation.getByPlaceholder("include").fill("artist");
  await operation.getByPlaceholder("page[size]").fill("1");
  const [response] = await Promise.all([
    page.waitForResponse((each) => each.url().startsWith(`${base}/albums`)),
    operation.getByRole("button", { name: "Execute" }).click(),
  ]);
  assert.equal(decodeURIComponent(response.url()), `${base}/albums?include=artist&page[size]=1`);
  assert.equal(response.status(), 200);
  const shown = await operation.locator(".live-responses-table .highlight-code").innerText();
  assert.ok(shown.includes((await response.json()).data[0].attributes.title), shown);

  await page.screenshot({ path: "target/explorer.png", fullPage: true, clip: { x: 0, y: 0, width: 1280, height: 2900 } });
  assert.deepEqual(problems, []);
  console.log("The explorer ran a request.");
} finally {
  await browser.close();
}
