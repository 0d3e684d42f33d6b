// The browser's history. Each document that is opened gets an entry, so that Back returns to the one before.

/** What an entry shows, where its address does not say. */
export interface Place {
  draft?: string;
  example?: string;
}

export function currentPlace(): Place {
  const { draft, example } = (history.state ?? {}) as Record<string, unknown>;
  return {
    ...(typeof draft === "string" && { draft }),
    ...(typeof example === "string" && { example }),
  };
}

const addressWith = (fragment: string) => location.pathname + location.search + fragment;

export function addPlace(place: Place, fragment = ""): void {
  history.pushState(place, "", addressWith(fragment));
}

/** Browsers limit how often the history may be written, so it is left alone when nothing changes. */
export function replacePlace(place: Place, fragment = ""): void {
  if (location.hash !== fragment || JSON.stringify(currentPlace()) !== JSON.stringify(place))
    history.replaceState(place, "", addressWith(fragment));
}
