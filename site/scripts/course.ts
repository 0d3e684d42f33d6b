// Keeps each exercise's work, and shows which are passed.
import { answerIn, withAnswer, withChecksRestored } from "./answer.ts";
import { onResult, playerIn } from "./player.ts";
import { Progress } from "./progress.ts";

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

interface Notice {
  words: string;
  offer?: { label: string; script: string };
}

function noticeFor(exercise: string, script: string, passed: string | undefined): Notice {
  const answer = answerIn(script, exercise);
  if (answer === undefined) {
    const words = "The lines outside the answer block differ from the lesson's, so a pass does not count.";
    const restored = withChecksRestored(script, exercise);
    return restored === undefined
      ? { words }
      : { words, offer: { label: "Put them back", script: restored } };
  }
  if (passed === undefined) return { words: "Your work is kept in this browser as you type." };
  if (answer === passed) return { words: "Passed, and kept in this browser." };
  return {
    words: "You have passed this one before.",
    offer: { label: "Load my passing answer", script: withAnswer(exercise, passed) },
  };
}

export async function startExercise(figure: HTMLElement): Promise<void> {
  const lesson = figure.closest<HTMLElement>("[data-this-lesson]")?.dataset["thisLesson"] ?? "";
  const player = await playerIn(figure);
  const exercise = player.script;
  const bar = figure.querySelector<HTMLElement>(".saving");
  const [status, button] = [bar?.querySelector("span"), bar?.querySelector("button")];
  if (!bar || !status || !button) return;

  let notice: Notice;
  let kept = true;
  let draft = progress.read(lesson).draft ?? exercise;
  const update = (passes: boolean): void => {
    // Only a change is written, so a tab left open cannot put its older draft over a newer one.
    if (player.script !== draft) kept = progress.save(lesson, { draft: (draft = player.script) });
    const answer = passes ? answerIn(draft, exercise) : undefined;
    if (answer !== undefined && answer !== progress.read(lesson).passed)
      kept = progress.save(lesson, { passed: answer });
    notice = kept
      ? noticeFor(exercise, draft, progress.read(lesson).passed)
      : { words: "This browser will not keep your work. Copy it before you leave the page." };
    if (status.textContent !== notice.words) status.textContent = notice.words;
    button.textContent = notice.offer?.label ?? "";
    button.hidden = !notice.offer;
    showProgress();
  };

  if (draft !== exercise) player.script = draft;
  bar.hidden = false;
  update(false);
  onResult(figure, (result) => {
    update(result.exercise?.passed ?? false);
  });
  for (const name of ["input", "focusout"]) {
    figure.addEventListener(name, () => {
      update(false);
    });
  }
  button.addEventListener("click", () => {
    if (notice.offer) player.script = notice.offer.script;
  });
}
