// Prices orders by rules that a shop's staff could write. Run it with `node examples/pricing/main.mjs`.

import { compile } from "exprlab";
import { Customer, Decimal, Order, orders } from "./orders.mjs";

/** A script never calls a class's getter, so this names the ones that rules may read. */
function convert(value) {
  if (value instanceof Decimal) return Number(value.digits);
  if (value instanceof Customer) return { ...value, blocked: value.blocked };
  if (value instanceof Order) return { ...value, total: value.total };
  return value;
}

const options = {
  convert,
  timeZone: "Europe/Berlin",
  variables: { rates: { loyalty: 0.05, weekend: 0.1, bulk: 0.2 } },
};

/** Each gives an amount to take off an order. */
const DISCOUNTS = {
  loyalty: "order.placed.diff(order.customer.joined).totalDays() > 365 ? order.total * rates.loyalty : 0",
  weekend: "order.placed.weekday() >= 5 ? order.total * rates.weekend : 0",
};

const isAccepted = compile("!order.customer.blocked", options);
const bulk = compile("line.qty >= 10 && line.order.total > 100 ? line.price * line.qty * rates.bulk : 0", options);
console.log(`The bulk discount reads ${bulk.paths.join(", ")}.`);

const rows = orders.map((order) => ({ order })).filter((row) => isAccepted.evaluate(row));
const prices = rows.map(({ order }) => order.total - sum(bulk.evaluateAll(order.lines.map((line) => ({ line })))));

for (const [name, text] of Object.entries(DISCOUNTS)) {
  // One bad order must not keep the others from being priced.
  const onError = (error, index) => {
    console.log(`Order ${rows[index].order.id} gets no ${name} discount: ${error.diagnostics[0].message}.`);
    return 0;
  };
  const amounts = compile(text, options).evaluateAll(rows, { onError, totalSteps: 1_000_000 });
  for (const [index, amount] of amounts.entries()) prices[index] -= amount;
}

for (const [index, { order }] of rows.entries()) {
  console.log(`Order ${order.id} for ${order.customer.name}: ${prices[index].toFixed(2)} of ${order.total.toFixed(2)}`);
}

function sum(numbers) {
  return numbers.reduce((total, number) => total + number, 0);
}
