// A Monkey2 session has the host's objects as structs, and yet follows the fields that close a cycle.

import { createSession } from "exprlab";
import { expect, test } from "vitest";
import { thrownBy, unwrap } from "../routes.js";

function orderOf(id, count) {
  const order = { id, lines: [] };
  for (let price = 1; price <= count; price++) order.lines.push({ price, order, siblings: order.lines });
  return order;
}

function open(variables) {
  const session = createSession({ dialect: "monkey2", variables });
  return { session, run: (source) => unwrap(session.run(source)) };
}

test("a later text follows a link that the first did not name, from a path or a local", () => {
  const { run, session } = open({ order: orderOf(7, 3) });
  expect(run("order.id")).toBe(7);
  expect(run("order.lines[0].order.lines[2].order.id")).toBe(7);
  expect(run("Local line:=order.lines[1]\nline.siblings[2].price + line.order.id")).toBe(10);
  expect(unwrap(session.explain("line.order.lines.Length"))).toBe(3);
});

test("a link may lie in an array", () => {
  expect(open({ line: orderOf(7, 3).lines[0] }).run("line.order.lines[2].price")).toBe(3);
});

test("a link goes with the struct that has it", () => {
  const { run, session } = open({ orders: [orderOf(1, 1), orderOf(2, 1)] });
  expect(run("Local line:=orders[0].lines[0]\nline=orders[1].lines[0]\nline.order.id")).toBe(2);
  expect(run("line=Null\nline.order.id")).toBe(0);
  session.set("orders", [orderOf(3, 1)]);
  expect(run("orders[0].lines[0].order.id")).toBe(3);
});

test("a copy of what a link leads to is the script's own", () => {
  const { run } = open({ order: orderOf(7, 1) });
  expect(run("Local copy:=order.lines[0].order\ncopy.id=8\norder.lines[0].order.id")).toBe(7);
  expect(() => run("order.lines[0].order=copy")).toThrow("cannot be assigned");
});

test("an object is converted once, however many links lead to it", () => {
  const order = { id: 2, lines: [] };
  for (let line = 0; line < 20_000; line++) order.lines.push({ order });
  const source = "Local sum:=0\nFor Local line:=Eachin order.lines\nsum+=line.order.id\nNext\nsum";
  expect(open({ order }).run(source)).toBe(40_000);
});

test("a link to something of another type is an error, and so is handing a cycle to the host", () => {
  const order = orderOf(7, 2);
  order.lines[1].order = { id: "another" };
  const { run } = open({ order });
  expect(run("order.lines[0].order.id")).toBe(7);
  for (const source of ["order.lines[1].order.id", "order", "order.lines[0].order"]) {
    expect(thrownBy(() => run(source)).code).toBe("host-value");
  }
});
