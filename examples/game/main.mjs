// A game loop with mods. Run it with `node examples/game/main.mjs`, after a build.

import { readFileSync } from "node:fs";
import { createSession, ExprError, formatDiagnostic } from "exprlab";

const FRAMES = 16;
const SECONDS_A_FRAME = 0.25;

const enemies = new Map();
let lastId = 0;

/** Each mod has a session of its own, so it can neither see nor break another. */
function loadMod(file) {
  const listeners = [];
  const game = {
    spawn({ kind, hp }) {
      // A script's arguments can be anything, so the game takes only what it expects.
      const enemy = { id: ++lastId, kind: String(kind), hp: Number(hp), maxHp: Number(hp) };
      enemies.set(enemy.id, enemy);
      return enemy.id;
    },
    heal(id, hp) {
      if (enemies.has(id)) enemies.get(id).hp += Number(hp);
    },
    eachEnemy(visit) {
      for (const enemy of [...enemies.values()]) visit(enemy);
    },
    on(event, listener) {
      if (typeof listener !== "function") throw new TypeError("a listener must be a function");
      if (listeners.length === 100) throw new RangeError("too many listeners");
      listeners.push({ event, listener });
    },
  };
  const session = createSession({
    dialect: "catspeak",
    functions: { game },
    limits: { steps: 1_000_000, memory: 8 << 20 },
    onOutput: (text) => process.stdout.write(`[${file}] ${text}`),
  });
  session.set("difficulty", 3);
  const source = readFileSync(new URL(file, import.meta.url), "utf8");
  const { ok, diagnostics } = session.run(source, { name: file });
  for (const diagnostic of diagnostics) console.log(formatDiagnostic(source, diagnostic, { name: file }));
  if (ok) return [{ file, session, listeners }];
  session.dispose();
  return [];
}

const mods = new Set(["mod.meow", "broken.meow"].flatMap(loadMod));

/** A mod that fails is turned off, and the game goes on. */
function inEachMod(work) {
  for (const mod of mods) {
    try {
      work(mod);
    } catch (error) {
      if (!(error instanceof ExprError)) throw error;
      console.log(`${mod.file} is turned off. ${error}`);
      mods.delete(mod);
      mod.session.dispose();
    }
  }
}

function emit(name, value) {
  inEachMod(({ listeners }) => {
    for (const { event, listener } of [...listeners]) if (event === name) listener(value);
  });
}

for (let frame = 0; frame < FRAMES; frame++) {
  inEachMod(({ session }) => session.get("update") && session.call("update", SECONDS_A_FRAME));
  // The player hits the oldest enemy once in each frame.
  const [target] = enemies.values();
  if (target && --target.hp <= 0) {
    enemies.delete(target.id);
    console.log(`${target.kind} ${target.id} is defeated`);
    emit("defeat", target);
  }
}

for (const { file, session } of mods) {
  console.log(`${file} scored ${session.get("score")}`);
  session.dispose();
}
console.log(`left: ${[...enemies.values()].map(({ kind, hp }) => `${kind} with ${hp}`).join(", ")}`);
