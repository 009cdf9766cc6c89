// The server's question about the job, such as whether a file is a revision, in a dialog.

import { choose } from "./parts.js";
import { act, go, store } from "./store.js";

let asked = "";

// Closing the dialog gives the first answer, which loses nothing.
export async function askQuestion() {
  const { question, earlier } = store.state;
  if (!question || question.id === asked) return;
  asked = question.id;
  const answers = Object.fromEntries(question.answers.map((words) => [words, words]));
  const words = await choose(question.title, question.text, answers, { cancel: false });
  await act("job/answer", { id: question.id, words });
  if (store.state.earlier && store.state.earlier !== earlier) await go(store.state.problem ? "loads" : "changes");
}
