import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { PixelImage, plotImage, Region, transect } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { awkwardFigures } from "./awkward.ts";
import { browserTest } from "./browser.ts";
import { BLUE, GREEN, pictureOf, RED, YELLOW } from "./picture.ts";

const [X, Y] = [350_000, 410_000], { normal } = seeded(1);
const noise = PixelImage.fromFunction(() => 1e-6 * normal(), Region.disc([X + 1000, Y + 1000], 1000), {
  nx: 97,
  ny: 61,
});

/** Opens the figure, and gives the place on the screen of shares of a map's width and height. */
async function opened(page, figure, index = 0) {
  await page.open(figure.toHTML());
  const { x, y, width, height } = await page.run((index) => {
    const map = document.querySelectorAll("[data-map]")[index], { e, f } = map.parentNode.getScreenCTM();
    return { x: e, y: f, width: map.width.baseVal.value, height: map.height.baseVal.value };
  }, index);
  return (across, up) => [x + across * width, y + (1 - up) * height];
}

const textOf = (page, selector) =>
  page.run((selector) => document.querySelector(selector).textContent, selector);

async function readAt(page, place) {
  await page.hover(place);
  const [, x, y, value] = (await textOf(page, "#readout")).match(/x = (\S+), y = (\S+), value = (.*)/);
  return { x: Number(x), y: Number(y), value };
}

async function clickedTransect(page, from, to) {
  await page.click(from), await page.click(to);
  const [, start, end] = (await textOf(page, "#call")).match(/^transect\(image, { from: (.*), to: (.*) }\)$/);
  const values = await page.run(() => document.querySelector("#profile").dataset.values);
  return { from: JSON.parse(start), to: JSON.parse(end), values: values.split(",").map(Number) };
}

/** The texts of an SVG that leave it or cross each other, as the browser lays them out. */
function collisions() {
  const svg = document.querySelector("svg"), page = svg.getBoundingClientRect(), found = [];
  const texts = [...svg.querySelectorAll("text:not([aria-hidden])")].map((text) => {
    const { x, y, width, height } = text.getBBox(), matrix = text.getScreenCTM(), inset = 0.12 * height;
    const corners = [[x, y + inset], [x + width, y + inset], [x + width, y + height - inset], [
      x,
      y + height - inset,
    ]];
    return {
      name: text.textContent,
      corners: corners.map(([x, y]) => new DOMPoint(x, y).matrixTransform(matrix)),
    };
  });
  // Two rectangles are apart if all of one lies beyond a side of the other.
  const beyond = (a, b) =>
    a.corners.some((p, i) => {
      const q = a.corners[(i + 1) % 4];
      return b.corners.every(({ x, y }) => (q.x - p.x) * (y - p.y) - (q.y - p.y) * (x - p.x) <= 0);
    });
  texts.forEach((text, i) => {
    if (text.corners.some(({ x, y }) => x < page.left || x > page.right || y < page.top || y > page.bottom)) {
      found.push(`${text.name} is clipped`);
    }
    for (const other of texts.slice(0, i)) {
      if (!beyond(text, other) && !beyond(other, text)) found.push(`${text.name} crosses ${other.name}`);
    }
  });
  return found;
}

browserTest("in a browser", async (page, t) => {
  await t.step("hovering shows the coordinates and the value", async () => {
    const at = await opened(page, plotImage(noise)), { x, y, value } = await readAt(page, at(0.25, 0.6));
    assertClose([x, y], [X + 500, Y + 1200], { abs: 5 });
    const [digits, power] = value.replace("×10", " ").normalize("NFKC").replaceAll("−", "-").split(" ");
    assertClose(Number(`${digits}e${power}`), noise.at(x, y), { rel: 1e-5 });
    strictEqual((await readAt(page, at(0.02, 0.02))).value, "missing");
  });

  await t.step("two clicks draw the transect and the profile that transect gives", async () => {
    const at = await opened(page, plotImage(noise));
    for (const [start, end] of [[[0.05, 0.1], [0.8, 0.7]], [[0.9, 0.5], [0.1, 0.5]]]) {
      const { from, to, values } = await clickedTransect(page, at(...start), at(...end));
      assertClose([...from, ...to], [start, end].flatMap(([u, v]) => [X + 2000 * u, Y + 2000 * v]), {
        abs: 5,
      });
      deepStrictEqual(values, [...transect(noise, { from, to }).values]);
    }
    const screenshot = await page.screenshot(), picture = pictureOf({ toPNG: () => screenshot });
    strictEqual(picture.colourAt(...at(0.5, 0.5)), "#d7191c");
    ok(picture.patch("#d7191c").bottom > at(0, 0)[1] + 100, "the profile is below the map");
  });

  await t.step("the wheel zooms about the pointer, dragging pans, and the axes follow", async () => {
    const at = await opened(page, plotImage(noise)),
      ticks = () => textOf(page, '[data-ticks="bottom"]'),
      whole = await ticks();
    const span =
      async () => [(await readAt(page, at(0.25, 0.5))).x - X, (await readAt(page, at(0.75, 0.5))).x - X];
    await page.scroll(at(0.25, 0.5), -500);
    assertClose(await span(), [500, 750], { abs: 5 });
    await page.drag(at(0.75, 0.5), at(0.25, 0.5));
    assertClose(await span(), [750, 1000], { abs: 5 });
    strictEqual(await ticks(), "350700350800350900351000351100");
    const { from, to, values } = await clickedTransect(page, at(0.1, 0.1), at(0.9, 0.8));
    deepStrictEqual(values, [...transect(noise, { from, to }).values]);
    await page.run(() => document.querySelector("#reset").click());
    assertClose(await span(), [500, 1500], { abs: 5 });
    strictEqual(await ticks(), whole);
  });

  await t.step("each panel reads its own image", async () => {
    const images = new Map([["a", PixelImage.fromRows([["oak"]])], ["b", PixelImage.fromRows([["ash"]])]]);
    strictEqual((await readAt(page, (await opened(page, plotImage(images), 1))(0.5, 0.5))).value, "ash");
  });

  await t.step("the SVG looks like the PNG", async () => {
    const colours = [RED, GREEN, BLUE, YELLOW], title = { text: "HHH", colour: "#ff00ff", size: 40 };
    const figure = plotImage(PixelImage.fromRows([[1, 2], [3, 4]]), { colours, title, ribbon: false });
    await page.open(figure.toSVG(), "svg");
    const screenshot = await page.screenshot();
    const sides = (picture) =>
      [...colours, title.colour].flatMap((colour) => ["x", "y"].map((name) => picture.patch(colour)[name]));
    assertClose(sides(pictureOf({ toPNG: () => screenshot })), sides(pictureOf(figure)), { abs: 2 });
  });

  await t.step("markup in a title or a level stays text", async () => {
    const text = `</script><script>a=1</script><b> & "'`,
      image = PixelImage.fromRows([[text]], { unit: text });
    const figure = plotImage(new Map([[text, image]]), {
      title: text,
      ribbon: { axis: { size: 6 }, label: "&lt;" },
    });
    const found = () =>
      page.run(() => [
        [...document.querySelectorAll("text")].map((node) => node.textContent),
        document.querySelectorAll("b, parsererror").length,
        typeof a,
      ]);
    for (const open of [() => page.open(figure.toSVG(), "svg"), () => page.open(figure.toHTML())]) {
      await open();
      const [texts, elements, ran] = await found();
      deepStrictEqual([texts.at(-1), texts.includes("&lt;"), elements, ran], [text, true, 0, "undefined"]);
    }
    strictEqual((await readAt(page, (await opened(page, figure))(0.5, 0.5))).value, text);
    strictEqual(await page.run(() => document.title), text);
  });

  await t.step("no label is clipped or crosses another", async () => {
    await page.open("<!doctype html><body>");
    const faults = [];
    for (const [name, figure] of awkwardFigures()) {
      await page.run((svg) => void (document.body.innerHTML = svg), figure.toSVG());
      faults.push(...(await page.run(collisions)).map((fault) => `${name}: ${fault}`));
    }
    deepStrictEqual(faults, []);
  });

  await t.step("no page raised an error or asked for anything", () => {
    deepStrictEqual([
      page.errors,
      page.requests.filter((url) => !/^(data:|file:.*\/\d+\.(html|svg)$)/.test(url)),
    ], [
      [],
      [],
    ]);
  });
});
