// Edit anything: the result and the tree follow as you type.
function total(order) {
    net = order.price * order.qty;
    return net > 100 ? net * 0.9 : net;
}

order = {item: "tea", price: 30, qty: 4};
print("Ordered", order.qty, "x", order.item);

total(order) + 2 * 3.5
