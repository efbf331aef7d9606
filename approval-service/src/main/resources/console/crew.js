import { CrewPage } from "./pages/crew.js";
import { html } from "./ui/html.js";
import { render } from "./ui/libraries.js";
import "./ui/preferences.js";

function show() {
  render(html`<${CrewPage} key=${location.hash} link=${new URLSearchParams(location.hash.slice(1))} />`, document.body);
}

addEventListener("hashchange", show);
show();
