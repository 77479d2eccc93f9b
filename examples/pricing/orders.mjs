// Orders as an ORM gives them: instances of classes, with dates, getters, a decimal type and references back to the order.

export class Decimal {
  constructor(digits) {
    this.digits = digits;
  }

  get [Symbol.toStringTag]() {
    return "Decimal";
  }
}

export class Customer {
  constructor(name, joined, unpaidInvoices = 0) {
    this.name = name;
    this.joined = new Date(joined);
    this.unpaidInvoices = unpaidInvoices;
  }

  get blocked() {
    return this.unpaidInvoices > 2;
  }
}

export class Order {
  constructor(id, customer, placed, lines) {
    this.id = id;
    this.customer = customer;
    this.placed = placed && new Date(placed);
    this.lines = lines.map(([sku, price, qty]) => ({ sku, price: new Decimal(price), qty, order: this }));
    // No rule reads this, so it does no harm.
    this.save = async () => {};
  }

  get total() {
    return this.lines.reduce((sum, { price, qty }) => sum + Number(price.digits) * qty, 0);
  }
}

const ada = new Customer("Ada", "2019-03-01");
const linus = new Customer("Linus", "2024-05-10");
const mallory = new Customer("Mallory", "2021-07-01", 3);

export const orders = [
  new Order(1, ada, "2024-05-15T09:00Z", [
    ["tea", "4.50", 20],
    ["pot", "30.00", 1],
  ]),
  // In Berlin this is already Saturday.
  new Order(2, linus, "2024-05-17T22:30Z", [["jam", "3.25", 4]]),
  new Order(3, mallory, "2024-05-18T12:00Z", [["tea", "4.50", 40]]),
  // A draft has no date yet.
  new Order(4, ada, null, [["pot", "30.00", 1]]),
];
