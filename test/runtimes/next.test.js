import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { installFramework } from "./support/frameworks.js";
import { snippet } from "./support/project.js";

const BUILD_FLAGS = {
  15: { webpack: [], Turbopack: ["--turbopack"] },
  16: { webpack: ["--webpack"], Turbopack: [] },
};
/** Version 16 asks the registry for advisories unless it is told not to. */
const CONFIGS = { 15: {}, 16: { experimental: { agentUpgrade: false } } };

// One route for both, since each edge route is a bundle of its own to build.
const checkingRoute = (runtime) => `
  import init from "wasmlogic";
  import { readPdf } from "wasmlogic/documents";
  import { checkAll } from "../../checks/all.js";
  export const runtime = "${runtime}";
  export const GET = async () => Response.json((await init(), await checkAll()));
  export const POST = async (request) => new Response(await readPdf(await request.arrayBuffer()).catch(String));`;

const RUNTIMES = ["edge", "nodejs"];
const FILES = {
  "package.json": "{}",
  "middleware.js": snippet("next-middleware"),
  "app/adult/route.js": snippet("next-route"),
  "app/shop/route.js": 'export const GET = () => new Response("open");',
  ...Object.fromEntries(
    RUNTIMES.map((runtime) => [`app/checks-${runtime}/route.js`, checkingRoute(runtime)]),
  ),
};

for (const [version, bundlers] of Object.entries(BUILD_FLAGS)) {
  let makeApp;
  for (const [bundler, flags] of Object.entries(bundlers)) {
    describe(`Next.js ${version} with ${bundler}`, () => {
      let complaints, server;
      const post = async (path, body) => (await server.fetch(path, { method: "POST", body })).text();

      before(async () => {
        makeApp ??= installFramework(`next-${version}`);
        const config = `export default ${JSON.stringify(CONFIGS[version])};`;
        const app = makeApp(bundler, { ...FILES, "next.config.mjs": config });
        const { stdout, stderr } = app.run("next", "build", ...flags);
        complaints = stdout + stderr;
        const address = ["--hostname", "127.0.0.1", "--port", "0"];
        server = await app.serve(/127\.0\.0\.1:(\d+).*Ready/s, "next", "start", ...address);
      });
      after(() => server?.stop());

      test("finds nothing that its edge runtime lacks", () => {
        assert.doesNotMatch(complaints, /not (supported|allowed) in (the )?Edge Runtime/);
      });

      test("runs the documented edge route", async () => {
        assert.equal(await post("/adult", '{"age":18}'), "true");
      });

      test("runs the documented middleware", async () => {
        const from = (country) => server.fetch("/shop", { headers: { "x-vercel-ip-country": country } });
        assert.equal(await (await from("CA")).text(), "open");
        assert.equal((await from("FR")).status, 451);
      });

      for (const runtime of RUNTIMES) {
        test(`runs every part on the ${runtime} runtime`, async () => {
          const { found, expected } = await (await server.fetch(`/checks-${runtime}`)).json();
          assert.deepEqual(found, expected);
        });

        test(`without unpdf, says what to install on the ${runtime} runtime`, async () => {
          assert.match(await post(`/checks-${runtime}`, "%PDF-1.7\n%%EOF"), /npm install unpdf/);
        });
      }
    });
  }
}
