// Keeps each exercise's work, and shows which are passed.
import { button, setText } from "../../web/src/dom.ts";
import { answerIn, withAnswer, withChecksRestored } from "./answer.ts";
import { onResult, playerIn } from "./player.ts";
import { Progress, type Work } from "./progress.ts";

const progress = new Progress(() => localStorage);

const lessonLinks = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>("[data-lesson]")];
const lessonOf = (link: HTMLElement): string => link.dataset["lesson"] ?? "";

export function showProgress(): void {
  const links = lessonLinks();
  const passed = links.filter((link) => progress.read(lessonOf(link)).passed !== undefined);
  for (const link of links) link.classList.toggle("passed", passed.includes(link));
  document.querySelector(".progress progress")?.setAttribute("value", String(passed.length));
  document.querySelector(".progress span")?.replaceChildren(`${passed.length} of ${links.length} passed`);
}

export function startProgressBar(bar: HTMLElement): void {
  bar.hidden = false;
  bar.querySelector("button")?.addEventListener("click", () => {
    if (!confirm("Delete every answer and draft of this course from this browser?")) return;
    for (const link of lessonLinks()) progress.forget(lessonOf(link));
    showProgress();
  });
}

interface Offer {
  label: string;
  script: string;
}

interface Notice {
  words: string;
  offers: Offer[];
}

const NOT_KEPT = "This browser will not keep your work. Copy it before you leave the page.";

function noticeFor(exercise: string, script: string, { passed, replaced }: Work): Notice {
  const answer = answerIn(script, exercise);
  if (answer === undefined) {
    const words = "The lines outside the answer block differ from the lesson's, so a pass does not count.";
    const restored = withChecksRestored(script, exercise);
    return { words, offers: restored === undefined ? [] : [{ label: "Put them back", script: restored }] };
  }
  const offers =
    replaced === undefined || replaced === script
      ? []
      : [{ label: "Bring back my earlier answer", script: replaced }];
  if (passed === undefined) return { words: "Your work is kept in this browser as you type.", offers };
  if (answer.trimEnd() === passed.trimEnd()) return { words: "Passed, and kept in this browser.", offers };
  return {
    words: "You have passed this one before.",
    offers: [{ label: "Load my passing answer", script: withAnswer(exercise, passed) }, ...offers],
  };
}

export async function startExercise(figure: HTMLElement): Promise<void> {
  const lesson = figure.closest<HTMLElement>("[data-this-lesson]")?.dataset["thisLesson"] ?? "";
  const player = await playerIn(figure);
  const bar = figure.querySelector<HTMLElement>(".saving");
  const status = bar?.querySelector("span");
  // The player must see the lesson's own script first, to find the answer block of a draft that has errors.
  const started = await player.ready.then(
    () => true,
    () => false,
  );
  if (!bar || !status || !started) return;
  const exercise = player.script;

  // What the browser refuses to keep still lasts as long as the page.
  let unsaved: Work = {};
  let kept = true;
  const work = (): Work => ({ ...progress.read(lesson), ...unsaved });
  const save = (changes: Work): void => {
    kept = progress.save(lesson, Object.assign(unsaved, changes));
    if (kept) unsaved = {};
  };

  // A draft may date from before the lesson's checks last changed.
  const stored = work().draft ?? exercise;
  const outdated = answerIn(stored, exercise) === undefined;
  let draft = (outdated ? withChecksRestored(stored, exercise) : undefined) ?? stored;

  let shown = "";
  const showNotice = (): void => {
    const { words, offers } = noticeFor(exercise, draft, work());
    setText(status, kept ? words : NOT_KEPT);
    if (shown === JSON.stringify(offers)) return;
    shown = JSON.stringify(offers);
    const buttons = offers.map(({ label, script }) =>
      button(label, undefined, () => {
        if (draft !== exercise && answerIn(draft, exercise) !== undefined) save({ replaced: draft });
        player.script = script;
      }),
    );
    for (const old of bar.querySelectorAll("button")) old.remove();
    bar.append(...buttons);
  };
  const update = (passes: boolean): void => {
    // Only a change is written, so a tab left open cannot put its older draft over a newer one.
    if (player.script !== draft) {
      const wasReset = player.script === exercise && !player.shadowRoot?.activeElement?.matches("textarea");
      save({ ...(wasReset && { replaced: draft }), draft: (draft = player.script) });
    }
    const answer = passes ? answerIn(draft, exercise) : undefined;
    if (answer !== undefined && answer !== work().passed) save({ passed: answer });
    showNotice();
    showProgress();
  };

  bar.hidden = false;
  onResult(figure, (result) => update(result.exercise?.passed ?? false));
  if (draft !== exercise) player.script = draft;
  update(false);
  figure.addEventListener("input", () => update(false));
  addEventListener("beforeunload", (event) => {
    if (!kept && draft !== exercise) event.preventDefault();
  });
}
