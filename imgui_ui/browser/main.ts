import { readHandoff } from "../../site/playground/handoff.ts";
import { keepDrafts, openLatestDraft } from "./drafts.ts";
import { Files, saveScript } from "./files.ts";
import { listen } from "./input.ts";
import { loadModule, type Page } from "./module.ts";

const canvas = document.getElementById("canvas") as HTMLCanvasElement;
const picker = document.getElementById("file") as HTMLInputElement;
const status = document.getElementById("status") as HTMLElement;
const notice = document.getElementById("notice") as HTMLElement;

function tell(message: string): void {
  notice.textContent = message;
  notice.hidden = false;
}

function fitCanvas(page: Page): void {
  const width = Math.round(canvas.clientWidth * devicePixelRatio);
  const height = Math.round(canvas.clientHeight * devicePixelRatio);
  if (width === canvas.width && height === canvas.height) return;
  canvas.width = width;
  canvas.height = height;
  page.resize(width / devicePixelRatio, height / devicePixelRatio, devicePixelRatio);
}

function animate(page: Page, files: Files): void {
  const keepDraft = keepDrafts(page, tell);
  let last = performance.now();
  const tick = (): void => {
    const now = performance.now();
    fitCanvas(page);
    if (page.frame((now - last) / 1000)) {
      canvas.style.cursor = page.cursor();
      status.textContent = page.status();
      keepDraft();
    }
    void files.serve();
    last = now;
    requestAnimationFrame(tick);
  };
  tick();
}

function acceptFiles(files: Files): void {
  const open = (file: File | undefined): void => {
    if (!file) return;
    files.open(file).catch(() => {
      tell(`${file.name} cannot be read.`);
    });
  };
  picker.addEventListener("change", () => {
    open(picker.files?.[0]);
    picker.value = "";
  });
  addEventListener("dragover", (event) => {
    event.preventDefault();
  });
  addEventListener("drop", (event) => {
    event.preventDefault();
    open(event.dataTransfer?.files[0]);
  });
}

async function takeHandoff(page: Page, files: Files): Promise<void> {
  const handoff = await readHandoff().catch(() => undefined);
  if (!handoff) {
    tell("Nothing came from the playground, so this is an example. Click anywhere to go on.");
  } else if ("script" in handoff) {
    page.openScript("script", handoff.script);
  } else {
    files.openCapture(handoff.capture, handoff.name, handoff);
  }
}

async function start(): Promise<void> {
  const module = await loadModule();
  if (!module.startGraphics("#canvas")) {
    canvas.hidden = true;
    tell(
      "The workbench needs WebGL, which this browser lacks or has switched off. The playground works without it.",
    );
    return;
  }
  const host = {
    askForFile: () => {
      picker.click();
    },
    saveScript,
    copy: (text: string) => {
      // Only a secure page has a clipboard.
      if (isSecureContext) void navigator.clipboard.writeText(text);
    },
  };
  const page = new module.Page(host, navigator.userAgent.includes("Mac"));
  const files = new Files(module, page);
  const dark = matchMedia("(prefers-color-scheme: dark)");
  page.setDark(dark.matches);
  dark.addEventListener("change", () => {
    page.setDark(dark.matches);
  });
  canvas.addEventListener("pointerdown", () => (notice.hidden = true));
  canvas.addEventListener("webglcontextlost", () => {
    tell("The browser took WebGL away from the workbench. Save the script with Ctrl+S, and reload the page.");
  });
  if (location.hash === "#handoff") await takeHandoff(page, files);
  else openLatestDraft(page);
  animate(page, files);
  listen(canvas, page);
  acceptFiles(files);
  canvas.focus();
}

start().catch((error: unknown) => {
  tell(`The workbench could not start: ${String(error)}`);
});
