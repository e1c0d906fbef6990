import { useBatch } from "./batch";
import { useCreators } from "./creators";
import { useScan } from "./market/scan";
import { useScreen } from "./market/screen";
import { useView } from "./view";

export function subscribeToStores(listener: () => void): () => void {
  const stops = [useBatch, useCreators, useScan, useScreen, useView].map((store) =>
    store.subscribe(listener),
  );
  return () => stops.forEach((stop) => stop());
}

/** Each visit to the market starts afresh. */
export function resetStores(): void {
  useBatch.setState(useBatch.getInitialState(), true);
  useCreators.setState(useCreators.getInitialState(), true);
  useScan.setState(useScan.getInitialState(), true);
  useScreen.setState(useScreen.getInitialState(), true);
  useView.setState(useView.getInitialState(), true);
}
