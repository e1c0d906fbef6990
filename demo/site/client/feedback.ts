import { ref } from "vue";

const TOAST_MS = 3000;

export const toast = ref("");
export const lastAction = ref("");
export const captchaShown = ref(false);

let timer: number | undefined;

export function showError(message: string): void {
  toast.value = message;
  clearTimeout(timer);
  timer = window.setTimeout(() => (toast.value = ""), TOAST_MS);
}
