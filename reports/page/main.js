// Shows whatever the address names. This is the only file that does anything on loading.
import { compareView } from "./scripts/compare.js";
import { data } from "./scripts/data.js";
import { defectsView } from "./scripts/defects.js";
import { byId, fill } from "./scripts/dom.js";
import { errataView } from "./scripts/errata.js";
import { featuresView } from "./scripts/features.js";
import { migrateView } from "./scripts/migrate.js";
import { panelClosed, panelContent } from "./scripts/panel.js";
import { playgroundView } from "./scripts/playground.js";
import { currentRoute, linkTo } from "./scripts/route.js";
import { runner } from "./scripts/runner.js";
import { tableView } from "./scripts/table.js";
import { tablePanel } from "./scripts/table_panel.js";
import { setUpThemeButton } from "./scripts/theme.js";

/** @type {Map<string, (params: URLSearchParams) => import("./scripts/dom.js").Child[]>} */
const views = new Map([
  ["playground", playgroundView],
  ["features", featuresView],
  ["compare", compareView],
  ["errata", errataView],
  ["defects", defectsView],
]);
if (data.table) {
  views.set("table", tableView).set("migrate", migrateView);
}

const panels = new Map([
  ["table", tablePanel],
  ["features", panelContent],
]);

const panel = /** @type {HTMLDialogElement} */ (byId("panel"));

/** The address of the view under the panel, as it was last drawn. */
let drawn = "";

function addressWithoutPanel() {
  const { view, params } = currentRoute();
  params.sort();
  return linkTo(view, params, panelClosed);
}

function drawView() {
  const { view, params } = currentRoute();
  const draw = views.get(view);
  byId("overview").hidden = draw !== undefined;
  byId("view").hidden = draw === undefined;
  runner.stop();
  fill(byId("view"), draw?.(params) ?? []);
  for (const link of byId("views").querySelectorAll("a")) {
    const isCurrent = link.hash === (draw ? `#${view}` : "#overview");
    link.setAttribute("aria-current", isCurrent ? "page" : "false");
    document.title = isCurrent ? `${link.textContent} · rexam report` : document.title;
  }
  scrollTo(0, 0);
}

function drawPanel() {
  const { view, params } = currentRoute();
  const content = panels.get(view)?.(params);
  if (!content) {
    panel.close();
    return;
  }
  fill(panel, content);
  if (panel.open) {
    const current = /** @type {HTMLElement | null} */ (panel.querySelector("[aria-current]"));
    current?.focus({ preventScroll: true });
  } else {
    panel.showModal();
  }
}

function followAddress() {
  if (location.hash === "" && data.table) {
    history.replaceState(null, "", "#table");
  }
  if (drawn !== addressWithoutPanel()) {
    drawView();
    drawn = addressWithoutPanel();
  }
  drawPanel();
}

// A filter has redrawn its selection and changed the address by the time its event arrives here.
byId("view").addEventListener("input", () => {
  drawn = addressWithoutPanel();
});
panel.addEventListener("close", () => {
  if (!panel.open) {
    history.replaceState(null, "", addressWithoutPanel());
  }
});
panel.addEventListener("click", (event) => {
  if (event.target === panel) {
    panel.close();
  }
});
addEventListener("hashchange", followAddress);
setUpThemeButton(byId("theme"));
byId("views").hidden = false;
followAddress();
