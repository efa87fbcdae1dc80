// The few things that the page does to its document. Text only ever goes in as text.

import type { Image } from "../../../src/preview/image.js";

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`The page has no #${id}.`);
  return element;
}

export function setText(id: string, text: string): void {
  byId(id, HTMLElement).textContent = text;
}

export function fromBase64(text: string): Uint8Array {
  const chars = atob(text);
  return new Uint8Array(chars.length).map((_, at) => chars.charCodeAt(at));
}

export function download(href: string, name: string): void {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

export function paint(canvas: HTMLCanvasElement, { width, height, data }: Image): void {
  canvas.width = width;
  canvas.height = height;
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
}

export function clearMessages(): void {
  for (const message of document.querySelectorAll("[data-message]")) message.remove();
  for (const control of document.querySelectorAll("[aria-describedby]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
  }
}

/** Under the control that it is about. */
export function showMessage(id: string, text: string, kind: "error" | "hint"): void {
  const control = byId(id, HTMLElement);
  const message = Object.assign(document.createElement("p"), {
    id: `${id}-${kind}`,
    className: kind,
    textContent: text,
  });
  message.dataset.message = "";
  message.setAttribute("role", kind === "error" ? "alert" : "status");
  control.closest(".field")?.append(message);
  control.setAttribute("aria-describedby", message.id);
  if (kind === "error") control.setAttribute("aria-invalid", "true");
}
