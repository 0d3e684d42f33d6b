// Whether the page around a player is dark.

/** The classes and `data-…theme`, `-scheme` and `-mode` values by which documentation themes switch. */
const SWITCH = /(?:^| )(?:theme-)?(?:(dark|slate|navy|coal|ayu)|light)(?:-mode|-theme)?(?= |$)/;

export const darkSystem = matchMedia("(prefers-color-scheme: dark)");

/** Nearest first, through shadow roots. */
export function ancestorsOf(element: Element): Element[] {
  const parent = element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host;
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

export function isOnDarkPage(player: Element): boolean {
  const { colorScheme, color } = getComputedStyle(player);
  for (const element of ancestorsOf(player)) {
    // A `color-scheme` that is set nearer to the player wins over a switch.
    if (getComputedStyle(element).colorScheme !== colorScheme) break;
    for (const { name, value } of element.attributes) {
      const found = /^(class|data-.*(theme|scheme|mode))$/.test(name) && SWITCH.exec(value);
      if (found) return found[1] !== undefined;
    }
  }
  const [light, dark] = [colorScheme.includes("light"), colorScheme.includes("dark")];
  if (light !== dark) return dark;
  // A page that does not name a single scheme is dark if its text is light.
  const channels = /^rgba?\((\d+), (\d+), (\d+)/.exec(color)?.slice(1);
  return channels ? channels.every((channel) => Number(channel) > 128) : darkSystem.matches;
}
