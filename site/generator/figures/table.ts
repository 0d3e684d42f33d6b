// Tables that scroll by themselves where the page is too narrow for them.
import { type Content, type Markup, markup } from "../../common/markup.ts";

/** To be closed with `</table></div>`. */
export const openTable = (name: string, kind = ""): Markup =>
  markup`<div class="table ${kind}" role="group" aria-label="${name}" tabindex="0"><table>`;

/** Each row's first cell is its heading. */
export function table(name: string, head: Content[], rows: Content[][], kind = ""): Markup {
  const body = rows.map(
    ([first, ...rest]) =>
      markup`<tr><th scope="row">${first}</th>${rest.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );
  return markup`${openTable(name, kind)}<thead><tr>${head.map((cell) => markup`<th scope="col">${cell}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></div>`;
}

/** A byte's bits in the order that datasheets print them. */
export const BITS = [7, 6, 5, 4, 3, 2, 1, 0];
