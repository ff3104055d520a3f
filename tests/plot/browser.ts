/** A headless Chromium with one page, driven through the DevTools protocol. */
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--remote-debugging-port=0",
  "--window-size=1400,1300",
];

function isFile(path) {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}

const chromium = (Deno.env.get("PATH") ?? "").split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name))).find(isFile);

/** The address that the browser announces. The rest of what it says is read and dropped. */
function announcedAddress(stderr) {
  const { promise: address, resolve, reject } = Promise.withResolvers();
  const drained = (async () => {
    let said = "";
    for await (const text of stderr.pipeThrough(new TextDecoderStream())) {
      const [, found] = (said += text).match(/DevTools listening on (\S+)\s/) ?? [];
      if (found) resolve(found);
    }
    reject(new Error(`Chromium did not start: ${said}`));
  })();
  return { address, drained };
}

async function connect(address, folder) {
  const socket = new WebSocket(address), waiting = new Map(), errors = [], requests = [];
  let sessionId, loaded, sent = 0, files = 0;
  socket.onmessage = ({ data }) => {
    const { id, result, error, method, params } = JSON.parse(data);
    if (error) waiting.get(id).reject(new Error(error.message));
    else waiting.get(id)?.resolve(result);
    if (method === "Page.loadEventFired") loaded?.();
    if (method === "Runtime.exceptionThrown") errors.push(params.exceptionDetails.exception.description);
    if (method === "Log.entryAdded" && params.entry.level === "error") errors.push(params.entry.text);
    if (method === "Network.requestWillBeSent") requests.push(params.request.url);
  };
  const closed = new Promise((resolve) => socket.onclose = resolve);
  await new Promise((resolve) => socket.onopen = resolve);
  const send = (method, params = {}) => {
    waiting.set(++sent, Promise.withResolvers());
    socket.send(JSON.stringify({ id: sent, sessionId, method, params }));
    return Promise.race([waiting.get(sent).promise, closed]);
  };
  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  ({ sessionId } = await send("Target.attachToTarget", { targetId, flatten: true }));
  for (const domain of ["Page", "Runtime", "Log", "Network"]) await send(`${domain}.enable`);
  /** Runs a function in the page. */
  const run = async (code, ...values) => {
    const expression = `(${code})(...${JSON.stringify(values)})`;
    const { result, exceptionDetails } = await send("Runtime.evaluate", {
      expression,
      returnByValue: true,
      awaitPromise: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  };
  const mouse = async (type, [x, y], more = {}) => {
    await send("Input.dispatchMouseEvent", { type, x, y, ...more });
    await run(() => new Promise((resolve) => requestAnimationFrame(() => resolve(0))));
  };
  const drag = async (from, to) => {
    await mouse("mousePressed", from, { button: "left", clickCount: 1 });
    await mouse("mouseMoved", to, { button: "left" });
    await mouse("mouseReleased", to, { button: "left", clickCount: 1 });
  };
  return {
    errors,
    requests,
    run,
    drag,
    hover: (at) => mouse("mouseMoved", at),
    click: (at) => drag(at, at),
    scroll: (at, deltaY) => mouse("mouseWheel", at, { deltaX: 0, deltaY }),
    screenshot: async () => Uint8Array.fromBase64((await send("Page.captureScreenshot")).data),
    async open(text, extension = "html") {
      const path = join(folder, `${files++}.${extension}`),
        ready = new Promise((resolve) => loaded = resolve);
      await Deno.writeTextFile(path, text);
      await send("Page.navigate", { url: pathToFileURL(path).href });
      await ready;
    },
    close: () => (sessionId = undefined, send("Browser.close"), closed),
  };
}

/** A test that is given the page. Without Chromium it is skipped, and its name says why. */
export function browserTest(name, test) {
  Deno.test(chromium ? name : `${name} (skipped: no Chromium on PATH)`, { ignore: !chromium }, async (t) => {
    const folder = await Deno.makeTempDir();
    // Chromium refuses to start its sandbox as root.
    const args = [...FLAGS, `--user-data-dir=${folder}`, ...(Deno.uid() === 0 ? ["--no-sandbox"] : [])];
    const child = new Deno.Command(chromium, { args, stdout: "null", stderr: "piped" }).spawn();
    const { address, drained } = announcedAddress(child.stderr);
    let page;
    try {
      await test(page = await connect(await address, folder), t);
    } finally {
      await page?.close();
      if (!page) await child[Symbol.asyncDispose]();
      await Promise.all([child.status, drained]);
      await Deno.remove(folder, { recursive: true });
    }
  });
}
