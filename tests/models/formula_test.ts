import { deepStrictEqual, strictEqual, throws } from "node:assert";
import { fitModel } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { scattered } from "./support.ts";

const pattern = scattered(1, 200);
const covariates = {
  a: (x, y) => Math.sin(5 * x + y),
  b: (x, y) => Math.cos(7 * y - x),
  "höhe über": (x, y) => Math.sin(9 * x * y),
};
const fit = (trend) => fitModel(pattern, { trend, covariates, by: "type", quadrature: { nx: 20, ny: 20 } });

Deno.test("terms have the names and the order that R's model.matrix gives", () => {
  const expected = {
    "~ 1": "1",
    "~ a*b*x": "1 a b x a:b a:x b:x a:b:x",
    "~ b:a + x + a": "1 x a b:a",
    "~ (a + b) * (x + y)": "1 a b x y a:x a:y b:x b:y",
    "~ (a + b + x)^2 - a:b": "1 a b x a:x b:x",
    "~ a / b + a:a + a": "1 a a:b",
    "~ -1 + a": "a",
    "~ a + 0": "a",
    "~ a - 1 + 1": "1 a",
    "~ a - a + b": "1 b",
    "~ type * x": "1 typeb x typeb:x",
    "~ type:x": "1 typea:x typeb:x",
    "~ x:type + type - 1": "typea typeb x:typea x:typeb",
    "~ a + offset(b)": "1 a",
  };
  for (const [trend, names] of Object.entries(expected)) {
    strictEqual(Object.keys(fit(trend).coefficients).join(" "), names.replace("1", "(Intercept)"), trend);
  }
});

Deno.test("polynom goes by degree, then by falling power, and names lose their spaces", () => {
  const names = (trend) => Object.keys(fit(trend).coefficients).slice(1);
  deepStrictEqual(
    names("~ x + polynom(x, y, 3)").join(" "),
    "x y I(x^2) I(x*y) I(y^2) I(x^3) I(x^2*y) I(x*y^2) I(y^3)",
  );
  deepStrictEqual(names("~ polynom(a - 1, 2) + I( x / 2 ) + `höhe über`"), [
    "I((a-1))",
    "I((a-1)^2)",
    "I(x/2)",
    "`höhe über`",
  ]);
});

Deno.test("arithmetic has the precedences of R, in an offset and in a polynomial term", () => {
  const [x, y] = [0.3, 0.8];
  const expected = {
    "-x^2": -(x ** 2),
    "2^-x^2": 2 ** -(x ** 2),
    "1 - x - y / 2 / 4": 1 - x - y / 8,
    "(x - 2 * y)^3 * -.5e1 + +x": (x - 2 * y) ** 3 * -5 + x,
    "(x + 1 > y) + (x >= 0.5) * 2 + x": 1 + x,
    "log(sqrt(x + 1)) + exp(abs(-y))": Math.log(x + 1) / 2 + Math.exp(y),
  };
  for (const [text, value] of Object.entries(expected)) {
    const logTrend = (model) => Math.log(model.predictAt([x], [y], { mark: "a" })[0]),
      model = fit(`~ I(${text})`);
    const [intercept, slope] = Object.values(model.coefficients);
    assertClose(
      [logTrend(fit(`~ offset(${text}) - 1`)), logTrend(model)],
      [value, intercept + slope * value],
      { abs: 1e-12 },
      text,
    );
  }
});

Deno.test("an error points at its place", () => {
  throws(() => fit("~ a + log(slope)"), {
    code: "invalid-formula",
    message:
      /^In trend, at character 11: unknown covariate slope: .* x, y, a, b, höhe über, type\n {2}~ a \+ log\(slope\)\n {12}\^$/,
  });
  const problems = {
    "": /character 1: .*the formula ends/,
    "~ a +": /character 6: .*the formula ends/,
    "~ (a + b": /character 9: .*"\)"/,
    "~ a b": /character 5: .*found "b"/,
    "n ~ a": /character 3: .*nothing before it/,
    "~ x^2": /character 4: .*write I\(x\^2\)/,
    "~ 2 * x": /character 3: a number is no term/,
    "~ x > 0.5": /write I\(x>0.5\)/,
    "~ I(a:b)": /character 6: .*"\*"/,
    "~ log(a, 2)": /one argument/,
    "~ log(type)": /type is a factor/,
    "~ a:offset(b)": /part of a product/,
    "~ polynom(x, 2.5)": /character 14: the degree/,
    "~ constructor(a)": /unknown function constructor/,
    "~ __proto__": /unknown covariate __proto__/,
    "~ a; Deno.exit(1)": /found ";"/,
  };
  for (const [trend, message] of Object.entries(problems)) assertRefuses(() => fit(trend), message);
});

Deno.test("formulas that are too deep, too long or too wide are refused", () => {
  assertRefuses(() => fit(`~ ${"(".repeat(500)}a${")".repeat(500)}`), /nesting.*100/);
  assertRefuses(() => fit(`~ ${"-".repeat(500)}a`), /nesting/);
  assertRefuses(() => fit(`~ a${"+a".repeat(5000)}`), /needs 10,002 names.*limit of 2,000/);
  assertRefuses(
    () => fit(`~ ${Array.from({ length: 40 }, (_, k) => `I(a+${k})`).join("*")}`),
    /limit of 500 coefficients/,
  );
  strictEqual(Object.keys(fit(`~ I(a${"+a".repeat(990)})`).coefficients).length, 2);
});
