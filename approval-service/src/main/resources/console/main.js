import { App } from "./pages/app.js";
import { html } from "./ui/html.js";
import { render } from "./ui/libraries.js";

render(html`<${App} />`, document.body);
