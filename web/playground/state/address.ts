/** The page's whole address, with this fragment or none. A path alone that starts with `//` would name another host. */
export function addressWith(fragment: string, { href }: Location): string {
  return Object.assign(new URL(href), { hash: fragment }).href;
}

export function wasReloaded({ performance }: Window): boolean {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return navigation?.type === "reload";
}
