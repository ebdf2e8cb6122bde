// Talking to the server, and telling the student when that fails.

export async function ask(action, request) {
  let response;
  try {
    response = await fetch(`/site/${action}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(request),
    });
  } catch {
    throw new Error("The server cannot be reached. What you typed is still here: try again in a moment.");
  }
  const reply = await response.json().catch(() => ({}));
  if (!response.ok) throw new Error(reply.error ?? "Something went wrong on the server.");
  return reply;
}

let hiding;

export function notify(message) {
  const notice = document.getElementById("notice");
  notice.textContent = message;
  clearTimeout(hiding);
  hiding = setTimeout(() => (notice.textContent = ""), 8000);
}

// Marks a control as busy while its work runs, and ignores it meanwhile. It keeps the focus, as a disabled one would not.
export async function whileBusy(control, work) {
  if (control.hasAttribute("aria-busy")) return;
  control.setAttribute("aria-busy", "true");
  try {
    await work();
  } catch (error) {
    notify(error.message);
  } finally {
    control.removeAttribute("aria-busy");
  }
}

// Follows a link to a new problem, which the server chooses from `request`. Opened in a new tab, it is a plain link.
export function goToNewProblem(event, link, request) {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  whileBusy(link, async () => location.assign(`/p/${(await ask("next", request)).code}`));
}
