/** Calls back on in-app navigation. The Navigation API reports the page's `pushState` here too. */
export function onNavigation(listener: () => void, signal?: AbortSignal): void {
  const { navigation } = window as { navigation?: EventTarget };
  navigation?.addEventListener("currententrychange", listener, { signal });
  window.addEventListener("popstate", listener, { signal });
}
