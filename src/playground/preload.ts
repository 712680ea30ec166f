// How `gxt ui` hands its files to the page: inside the page, so that the page makes no request.

export interface Preload {
  token?: string;
  key?: string;
}

export const PRELOAD_ID = "preload";
/** Where page.html takes the element. */
export const PRELOAD_MARK = "<!--preload-->";

export function preloadElement(preload: Preload): string {
  return `<script type="application/json" id="${PRELOAD_ID}">${JSON.stringify(preload).replaceAll("<", "\\u003c")}</script>`;
}
