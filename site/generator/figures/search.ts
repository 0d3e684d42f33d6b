// The search's field and the place for its results, which its script fills.
import { markup } from "../../common/markup.ts";
import type { Figure } from "../context.ts";
import { ASSETS, searchForm } from "../layout.ts";

export const search: Figure = ({ root }) =>
  markup`<div class="search">${searchForm(root)}<p role="status"><noscript>The search needs JavaScript.</noscript></p><div class="results"></div></div>
<script type="module" src="${root + ASSETS}search.js"></script>`;
