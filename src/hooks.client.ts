// What iPadOS 15 lacks. Its syntax is seen to by the build's target.

function supply(owner: object, name: string, value: unknown): void {
	if (!(name in owner))
		Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

supply(AbortSignal, 'timeout', (milliseconds: number) => {
	const controller = new AbortController();
	setTimeout(
		() => controller.abort(new DOMException('It timed out.', 'TimeoutError')),
		milliseconds
	);
	return controller.signal;
});
supply(Array.prototype, 'toSorted', function <
	Item
>(this: Item[], order?: (a: Item, b: Item) => number) {
	return [...this].sort(order);
});
supply(Array.prototype, 'toReversed', function <Item>(this: Item[]) {
	return [...this].reverse();
});
supply(Array.prototype, 'toSpliced', function <
	Item
>(this: Item[], at: number, count = Infinity, ...items: Item[]) {
	const copy = [...this];
	copy.splice(at, count, ...items);
	return copy;
});
supply(Array.prototype, 'with', function <Item>(this: Item[], at: number, item: Item) {
	return this.map((each, index) => (index === (at < 0 ? at + this.length : at) ? item : each));
});

export {};
