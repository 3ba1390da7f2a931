// What every browser test gets: a server that page.goto("compare") is relative
// to, and failure on any console error or request to another host.
// oxlint-disable-next-line import/named -- the linter cannot follow Playwright's re-exports
import { test as base, expect } from "@playwright/test";
import { Server } from "./server.js";

export { expect };

export const test = base.extend({
  server: [async ({}, use) => {
    const server = await new Server().start();
    await use(server);
    await server.remove();
  }, { scope: "worker" }],

  baseURL: ({ server }, use) => use(server.url),

  /** Starts another server with these flags, for a test that kills it or needs it set up otherwise. */
  ownServer: async ({ context }, use) => {
    const servers = [];
    await use((flags) => {
      servers.push(new Server());
      return servers.at(-1).start(flags);
    });
    await Promise.all(context.pages().map((page) => page.close()));
    await Promise.all(servers.map((server) => server.remove()));
  },

  /** A test that provokes an error names it: expectErrors(/status of 400/). */
  expectErrors: [async ({ context, request }, use) => {
    const [problems, expected] = [[], []];
    const checkHost = (url) => {
      if (!/^(data:|blob:|(http|ws):\/\/127\.0\.0\.1:)/.test(url)) problems.push(`outside request: ${url}`);
    };
    context.on("console", (message) => message.type() === "error" && problems.push(`${message.text()} (${message.location().url})`));
    context.on("weberror", (event) => problems.push(event.error().stack ?? String(event.error())));
    context.on("request", (each) => checkHost(each.url()));
    context.on("page", (page) => page.on("websocket", (socket) => checkHost(socket.url())));

    await use((...patterns) => expected.push(...patterns));

    const unexpected = problems.filter((text) => !expected.some((pattern) => pattern.test(text)));
    await stopRuns(request);
    expect(unexpected).toEqual([]);
  }, { auto: true }],
});

/** Leaves the cores to the next test. */
async function stopRuns(request) {
  for (const { id, status } of await (await request.get("api/runs")).json()) {
    if (status === "running" || status === "queued") await request.post(`api/runs/${id}/stop`);
  }
}
